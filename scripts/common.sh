# What the scripts share: installing FreeCAD and the test tools on Debian or Ubuntu.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The distribution builds FreeCAD for its own Python, which need not be the first on the PATH.
FREECAD_PYTHON=${FREECAD_PYTHON:-/usr/bin/python3}
TOOLS=${BEAM_WORKBENCH_TOOLS:-$PWD/.venv}

RUN_PACKAGES=(freecad python3-numpy libgl1-mesa-dri fonts-dejavu-core)
TEST_PACKAGES=(xvfb xauth xdotool poppler-utils python3-pytest python3-ezdxf)
# The libraries are those that PySide6 from PyPI expects of the system.
TOOL_PACKAGES=(git python3-venv libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" >/dev/null
}

# Some Ubuntu releases have no FreeCAD, or one before 0.20. Its maintainers keep an archive.
add_freecad_archive_if_needed() {
    grep -qs '^ID.*ubuntu' /etc/os-release || return 0
    local offered
    offered=$(LC_ALL=C apt-cache policy freecad | sed -n 's/.*Candidate: \([0-9]:\)\?\([0-9]\)/\2/p')
    dpkg --compare-versions "${offered:-0}" ge 0.20 && return 0
    echo "This Ubuntu has no recent FreeCAD: adding ppa:freecad-maintainers/freecad-stable" >&2
    apt_get install -y software-properties-common
    as_root add-apt-repository -y ppa:freecad-maintainers/freecad-stable
}

install_missing() {
    if ! command -v apt-get >/dev/null; then
        echo "This script installs on Debian and Ubuntu. For others, see docs/install.md." >&2
        return 0
    fi
    local package missing=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | head -1)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}. This can take a few minutes." >&2
    apt_get update || echo "Some package lists were not updated; trying with the others." >&2
    [ "${missing[0]}" != freecad ] || add_freecad_archive_if_needed
    apt_get install -y --no-install-recommends "${missing[@]}"
}

# The optional readers of meshes and IFC, for FreeCAD's Python or for the version given, as 3.13.
# They come with no dependencies, so that FreeCAD's numpy stays. tests/conftest.py finds them.
install_libraries() {
    local version=${1:-$("$FREECAD_PYTHON" -c 'import sys; print("%d.%d" % sys.version_info[:2])')}
    local folder=.libraries/cpython-${version/./}
    cmp -s scripts/libraries.txt "$folder/libraries.txt" && return 0
    install_missing python3-pip
    echo "Installing the optional libraries into $folder" >&2
    rm -rf "$folder"
    "$FREECAD_PYTHON" -m pip install --quiet --no-deps --only-binary :all: \
        --python-version "$version" --target "$folder" -r scripts/libraries.txt
    cp scripts/libraries.txt "$folder/libraries.txt"
}

# Pynite needs a newer numpy than FreeCAD has, and PySide6 is not its Qt: they live apart.
install_tools() {
    install_missing "${TOOL_PACKAGES[@]}"
    cmp -s scripts/tools.txt "$TOOLS/tools.txt" && return 0
    echo "Installing the test tools into $TOOLS" >&2
    "$FREECAD_PYTHON" -m venv "$TOOLS"
    "$TOOLS/bin/python" -m pip install --quiet -r scripts/tools.txt
    cp scripts/tools.txt "$TOOLS/tools.txt"
}
