# Completion for sitar. It asks the program, so an upgrade needs no new script.
_sitar() {
  local -a earlier lines
  earlier=("${(@Q)words[2,CURRENT-1]}")
  compset -P 1 '--*=' && earlier+=("${IPREFIX%=}")
  lines=("${(@f)$(${~words[1]} completion -- "${earlier[@]}" "$PREFIX" 2>/dev/null)}")
  case $lines[1] in
    files) _files ;;
    folders) _files -/ ;;
    *) lines=("${(@)lines[2,-1]/$'\t'/:}"); _describe sitar lines ;;
  esac
}
compdef _sitar sitar
