# shellcheck shell=bash
# Completion for wayfare. The commands, flags and generators come from its --help.

_wayfare() {
    local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} choices=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --objective) choices="cost makespan duration slack" ;;
    --rounding) choices="none nearest up down" ;;
    --mode) choices="walk bike drive" ;;
    --balance) choices="true false" ;;
    --problem) choices="trip tsptw orienteering" ;;
    --metric) choices="euclidean" ;;
    --encoding) choices="utf-8 windows-1250 windows-1251 windows-1252 shift_jis gbk" ;;
    --status) choices="queued running done cancelled failed" ;;
    generate) choices=$("$1" generate --help | grep -oP '^  \K[a-z][a-z-]*') ;;
    esac
    if [ "$COMP_CWORD" = 1 ]; then
        choices=$("$1" --help | grep -oP '^  \K[a-z]+')
    elif [[ $word == -* ]]; then
        choices="--help $("$1" "$command" --help 2>/dev/null | grep -oP '^ +\K--[a-z-]+')"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _wayfare wayfare
