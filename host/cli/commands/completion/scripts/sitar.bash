# Completion for sitar. It asks the program, so an upgrade needs no new script.
_sitar() {
  local word words=() lines typed=$2
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do [[ $word == = ]] || words+=("$word"); done
  COMPREPLY=()
  lines=$("${1/#\~/$HOME}" completion -- "${words[@]}" "$typed" 2>/dev/null)
  case $lines in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
    *) { read -r word; while IFS=$'\t' read -r word _; do COMPREPLY+=("$word"); done; } <<<"$lines" ;;
  esac
}
complete -F _sitar sitar
