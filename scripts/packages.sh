# Sourced by the other scripts, from the project's root: the Debian and Ubuntu packages, and how to get them.

build_packages=(g++ cmake ninja-build python3-glad fonts-inter libglfw3-dev libimgui-dev libstb-dev libglm-dev
  libhwy-dev libtbb-dev libcli11-dev libtomlplusplus-dev libfmt-dev nlohmann-json3-dev libpng-dev libtiff-dev
  libjpeg-dev libwebp-dev zlib1g-dev libopenexr-dev libtinygltf-dev libminizip-dev libxxhash-dev libegl-dev libgl1
  libegl-mesa0 libgl1-mesa-dri gdal-bin libassimp-dev librsvg2-2 libdeflate-dev)
test_packages=(ccache libgtest-dev libgmock-dev libbenchmark-dev librapidcheck-dev glslang-tools xvfb xauth xdotool xclip
  openbox time python3-numpy python3-gdal openexr netpbm librsvg2-bin assimp-utils admesh ffmpeg fonts-droid-fallback)

# Older releases have no toml++ or glad 2. OS_RELEASE names a file to read in place of the system's.
check_system() (
  ID='' VERSION_ID=''
  source "${OS_RELEASE:-/etc/os-release}" 2>/dev/null || true
  case $ID in debian) oldest=12 ;; ubuntu) oldest=24 ;; *) oldest=0 ;; esac
  [[ -z $VERSION_ID ]] || ((oldest == 0 || ${VERSION_ID%%.*} >= oldest)) ||
    { echo "${PRETTY_NAME:-This system} is too old: Brownian needs the packages of Debian 12 or Ubuntu 24.04, or later." >&2 && false; }
)

# Names and installs those of its arguments that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu; make sure that you have the equivalents of: $*" >&2
    return
  fi
  local package missing=() root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  check_system
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || root=(sudo)
  "${root[@]}" apt-get update -qq >&2
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# The Khronos glTF validator is on npm only. The argument is the build folder.
install_test_tools() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  command -v npm >/dev/null || install_packages nodejs npm
  mkdir -p "$1"
  [[ -d $1/node_modules/gltf-validator ]] ||
    npm install --silent --no-save --no-package-lock --prefix "$1" gltf-validator@2.0.0-dev.3.10
}

# The environment for a program that was built with sanitizers.
use_sanitizers() {
  export BROWNIAN_SANITIZED=1 LSAN_OPTIONS="suppressions=$PWD/tests/support/leaks.txt:print_suppressions=0"
  # LeakSanitizer guesses the extent of a loaded library's thread-local storage, and now and then crashes on its guess.
  export ASAN_OPTIONS=allocator_may_return_null=1:intercept_tls_get_addr=0
}

# apt-get with lists of its own in a folder, so that it needs no root and changes nothing on this machine. It uses the
# machine's own mirrors. Usage: private_apt FOLDER ARGUMENTS..., after private_apt_update FOLDER deb|deb-src ARGUMENTS...
private_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$1/sources.list" -o Dir::Etc::SourceParts=- -o Dir::State::Lists="$1/lists" \
    -o Dir::State::status=/dev/null -o Dir::Cache="$1" -o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)" "${@:2}"
}

private_apt_update() {
  mkdir -p "$1"/{lists,archives}/partial
  apt-get indextargets --format "$2 \$(REPO_URI) \$(RELEASE) main" 'Origin: Debian' | sort -u >"$1/sources.list"
  [[ -s $1/sources.list ]] || { echo "Cross-building needs Debian, and a mirror of it known to apt; try apt-get update." >&2 && false; }
  private_apt "$1" "${@:3}" update
}
