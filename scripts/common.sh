# shellcheck shell=bash
# What the other scripts share. They run as root, as a user who may use sudo, or under sudo.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${RELIC_BUILD_DIR:-$root/build}

product_packages=(
    g++ cmake ninja-build pkg-config fuse3 fonts-liberation2 fonts-dejavu-core fonts-wqy-microhei
    libfuse3-dev libcairo2-dev libfreetype-dev libpoppler-cpp-dev libboost1.81-dev libisal-dev
    libharfbuzz-dev libglib2.0-dev libfribidi-dev libunibreak-dev libwpd-dev
    libdeflate-dev libwps-dev libxlsxwriter-dev libminizip-dev libarchive-dev liblhasa-dev
    libansilove-dev libpng-dev libbz2-dev liblzma-dev libzstd-dev liblz4-dev
    libcups2-dev libsystemd-dev
    libsqlite3-dev libseccomp-dev nettle-dev libfmt-dev libcli11-dev nlohmann-json3-dev
)
test_packages=(
    libgtest-dev libgmock-dev dbview netpbm ansilove
    poppler-utils qpdf librsvg2-bin libarchive-tools libwps-tools libwpd-tools python3-pcbasic
    unzip zip mtools ncompress gcab bzip2 xz-utils lzip zstd lz4
    arc nomarch lhasa cpio p7zip-full genisoimage xorriso dosfstools fdisk libdsk-utils
    cups-daemon cups-client cups-filters systemd shared-mime-info libglib2.0-bin bubblewrap
    dpkg-dev file rsync attr acl jq procps
)

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        sudo "$@"
    fi
}

# Under sudo, building as the caller keeps root's files out of their checkout.
as_builder() {
    if ((EUID == 0)) && [[ $(stat -c %U "$root") == "${SUDO_USER:-}" ]]; then
        runuser -u "$SUDO_USER" -- "$@"
    else
        "$@"
    fi
}

can_mount() {
    [[ -r /dev/fuse && -w /dev/fuse ]]
}

# Some machines keep /dev/fuse for root.
as_mounter() {
    if ((EUID == 0)) || can_mount; then
        "$@"
    else
        sudo --preserve-env=CI,RELIC_SHARED,RELIC_SOCKET,RELIC_CACHE_DIR,RELIC_CACHE_SIZE "$@"
    fi
}

install_packages() {
    local package missing=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. Make sure that you have the likes of: $*" >&2
        return
    fi
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} > 0)); then
        echo "Installing ${missing[*]}"
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
    fi
}

# Arguments go to cmake. A build folder that exists keeps its generator.
configure() {
    local generator=()
    [[ -e $build/CMakeCache.txt ]] || generator=(-G Ninja)
    as_builder cmake -S "$root" -B "$build" "${generator[@]}" "$@" >/dev/null
}

build_targets() {
    as_builder cmake --build "$build" -j "$(nproc)" --target "$@"
}

build_everything() {
    install_packages "${product_packages[@]}" "${test_packages[@]}"
    configure -DRELIC_TESTS=ON
    build_targets all
}
