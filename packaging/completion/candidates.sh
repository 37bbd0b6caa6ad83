# shellcheck shell=bash
# What bash and zsh share. Every word is asked of the programs, so none can be out of date.

# Prints the words of a text that ends in a list, such as "a, b or c" or "a, b (default: a)".
_parseval_listed() {
    sed -nE 's/ \(default.*\)$//; s/^(.*: |.*  )?(([a-z-]+, )+[a-z-]+)( or|,) ([a-z-]+)$/\2, \5/p' |
        tr -s ', ' '\n'
}

# Prints the first column of a CSV table.
_parseval_names() {
    grep -v '^#' | sed -E '1d; s/^"(([^"]|"")*)".*|,.*/\1/; s/""/"/g'
}

# Usage: _parseval_ask PROGRAM ARGUMENT...
_parseval_ask() {
    LC_ALL=C "$@" </dev/null 2>/dev/null
}

# Usage: _parseval_values CLI OPTION LINE_OF_HELP
_parseval_values() {
    case $2 in
    --device)
        { echo default && _parseval_ask "$1" devices | _parseval_names; } | sort -u
        ;;
    --window) _parseval_ask "$1" windows --size 16 | _parseval_names ;;
    --demo) _parseval_ask "$1" spectrum --help | grep -e --demo= | _parseval_listed ;;
    *)
        # Capitals stand for a number in "M|auto", but for themselves in "A|C|Z".
        sed -nE 's/^[^=]*=([^ ]*\|[^ ]*).*/\1/p' <<<"$3" | sed -E 's/^[A-Z][^|]*\|([a-z])/\1/' |
            tr '|' '\n'
        _parseval_listed <<<"$3"
        ;;
    esac
}

# Usage: _parseval_candidates PROGRAM FIRST_ARGUMENT PREVIOUS_WORD WORD
# Prints what may stand in the place of WORD, or fails if that is a file's name. FIRST_ARGUMENT is
# empty while it is itself being completed.
_parseval_candidates() {
    local program=${1/#\~\//$HOME/} first=$2 previous=$3 word=$4 help line
    local cli=${program%-cli}-cli

    if [[ $program != "$cli" ]]; then
        help=$(_parseval_ask "$program" --help)
    elif [[ -n $first ]]; then
        help=$(_parseval_ask "$cli" "$first" --help)
    else
        _parseval_ask "$cli" --help | sed -n '/^Commands:/,/^$/s/^  \([^ ]*\).*/\1/p'
        [[ $word != -* ]] || printf '%s\n' --help --version
        return 0
    fi

    if [[ $previous =~ ^-[a-z0-9-]+$ ]] &&
        line=$(grep -E -e "^  ($previous, --[^ ]*|(-., )?$previous)=" <<<"$help"); then
        [[ $line != *=FILE* ]] || return 1
        _parseval_values "$cli" "$previous" "$line"
    elif [[ $word == -* ]]; then
        sed -nE 's/^  (-., )?(--[^= ]+).*/\2/p' <<<"$help"
    elif [[ $help == *'] SIGNAL'* ]]; then
        # Without a signal, the command refuses and names them.
        LC_ALL=C "$cli" "$first" 2>&1 | _parseval_listed
    else
        return 1
    fi
    return 0
}
