# Turns GLib's --help into the options of a manual page. If the variable `command` is set, they
# stand in a subsection with its summary, usage and example.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

function print_option(line,    names, value, help) {
    match(line, /  +/)
    names = substr(line, 1, RSTART - 1)
    help = substr(line, RSTART + RLENGTH)
    if (match(names, /=/)) {
        value = "=\\fI" escaped(substr(names, RSTART + 1)) "\\fR"
        names = substr(names, 1, RSTART - 1)
    }
    printf ".TP\n\\fB%s\\fR%s\n%s\n", escaped(names), value, escaped(help)
}

/^$/ { next }
/^[^ ].*:$/ { part = $0; next }

/^[^ ]/ && part == "Usage:" {
    if (command != "")
        printf ".SS %s\n%s.\n.PP\n.B %s\n", command, escaped($0), escaped(usage)
    next
}

{ sub(/^ +/, "") }

part == "Usage:" { usage = $0 }
part == "Application Options:" { print_option($0); options++ }
part == "Example:" { printf ".PP\nExample:\n.RS\n%s\n.RE\n", escaped($0) }

END {
    if (!options) {
        print "The help lists no options" >"/dev/stderr"
        exit 1
    }
}
