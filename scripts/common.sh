# shellcheck shell=bash
# What the scripts share: installing from packages.txt, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() {
    printf '%s\n' "$*" >&2
}

# Prints "package probe" for each package of the given groups. "run" includes "load".
packages_for() {
    local group package probe
    [[ " $* " != *" run "* ]] || set -- "$@" load
    while read -r group package probe; do
        if [[ -n $group && " $* " == *" $group "* ]]; then
            echo "$package $probe"
        fi
    done <"$root/scripts/packages.txt"
}

is_debian() {
    [[ -e /etc/debian_version ]] && command -v apt-get >/dev/null
}

is_present() {
    local package=$1 probe=$2
    if is_debian; then
        dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null
        return
    fi
    case $probe in
    command:*) command -v "${probe#*:}" >/dev/null ;;
    module:*) pkg-config --exists "${probe#*:}" 2>/dev/null ;;
    file:*) [[ -n $(find /usr -maxdepth 5 -name "${probe#*:}" -print -quit 2>/dev/null) ]] ;;
    esac
}

# Installs what is missing of the given groups, or ends with a list of it.
need_packages() {
    local missing=() package probe
    while read -r package probe; do
        is_present "$package" "$probe" || missing+=("$package")
    done < <(packages_for "$@")
    ((${#missing[@]} > 0)) || return 0

    if ! is_debian; then
        say "This is not Debian or Ubuntu. Install your system's equivalents of these packages:"
        printf '  %s\n' "${missing[@]}" >&2
        exit 1
    fi

    local as_root=()
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "There is no sudo. As root, run: apt-get install ${missing[*]}"
            exit 1
        fi
        as_root=(sudo)
    fi
    say "Installing${as_root:+ with sudo}: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    # --no-remove: never give up one of the user's packages, such as PipeWire's, for one of these.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends --no-remove "${missing[@]}"
}

# Usage: configure FOLDER [MESON_OPTION...]
configure() {
    local folder=$root/$1 log again=()
    shift
    if [[ -e $folder/build.ninja ]]; then
        (($# > 0)) || return 0
        again=(--reconfigure)
    fi
    if ! log=$(meson setup "${again[@]}" "$folder" "$root" "$@" 2>&1); then
        say "$log"
        return 1
    fi
}

# Usage: build FOLDER [MESON_OPTION...]
build() {
    configure "$@" && ninja -C "$root/$1" --quiet
}

# One more test at a time than there are cores: one with a server waits for over half of its time.
export MESON_TESTTHREADS=${MESON_TESTTHREADS:-$(($(nproc) + 1))}
