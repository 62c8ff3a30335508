# Bash completion for orthosolid. The flags come from the command's own help, so the two cannot drift apart.

_orthosolid() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} choices=
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        choices="build inspect wireframe third-view batch --help --version"
    else
        case $before in
        --angle) choices="first third" ;;
        --trust) choices="lines dimensions" ;;
        --stage) choices="pseudo hybrid final" ;;
        --format) choices="step stl 3mf obj glb png" ;;
        --units) choices="um mm cm m mil in ft" ;;
        -o | --output | --report | --marked)
            compopt -o default 2>/dev/null
            return
            ;;
        esac
    fi
    if [[ -z $choices ]]; then
        local help
        help=$("$1" "$command" --help 2>/dev/null)
        # A flag that takes a number or a name.
        [[ $before == -* ]] && grep -qE -- "^ +($before, --[a-z-]+|(-., )?$before) [^ ]" <<<"$help" && return
        [[ $word == -* ]] && choices=$(grep -E '^ +-' <<<"$help" | grep -oE -- '--[a-z-]+')
    fi

    if [[ -n $choices ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    else
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(
            compgen -d -- "$word"
            [[ $command == batch ]] || compgen -f -- "$word" | grep -iE '\.(pdf|dxf|dwg)$'
        )
    fi
}

complete -F _orthosolid orthosolid
