# Completion for sitar. It asks the program, so an upgrade needs no new script.
function __sitar_complete
    set -l earlier (commandline -opc)[2..-1]
    set -l typed (commandline -ct)
    set -l lead ''
    if set -l parts (string match -r -- '^(--[^=]+)=(.*)' "$typed")
        set -a earlier $parts[2]
        set lead $parts[2]=
        set typed $parts[3]
    end
    set -l lines (command sitar completion -- $earlier "$typed" 2>/dev/null)
    switch "$lines[1]"
        case files
            set lines (__fish_complete_path "$typed")
        case folders
            set lines (__fish_complete_directories "$typed")
        case '*'
            set -e lines[1]
    end
    string join \n -- $lead$lines
end
complete -c sitar -f -a '(__sitar_complete)'
