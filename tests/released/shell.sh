# shellcheck shell=sh
# What the lines of cases.txt may call.

# Runs a command with a terminal as its standard output.
on_terminal() {
    SHELL=/bin/sh script --quiet --return --command "$* 2>/dev/null" /dev/null | tr -d '\r'
}

# redraws COMMAND OPTION…: tells whether each option changes the command's picture.
# shellcheck disable=SC2086 # a command and an option are several words
redraws() {
    command=$1
    shift
    $command -o plain.svg || return
    for option; do
        $command $option -o other.svg || return
        if cmp -s plain.svg other.svg; then echo "same with $option"; else echo "changed by $option"; fi
    done
    rm plain.svg other.svg
}
