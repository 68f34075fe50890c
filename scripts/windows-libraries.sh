# Sourced by scripts/windows: builds the libraries for Windows, all static, from Debian's source packages.
# `work` is its folder, and `prefix` is where they go.

# Unpacks a source package, keeps its licence, and enters it. A security update that the mirror lacks gives way to the
# release's version.
enter_source() {
  [[ -d $work/apt/lists ]] || private_apt_update "$work/apt" deb-src
  rm -rf "$work/source" && mkdir "$work/source" && cd "$work/source"
  if ! private_apt "$work/apt" source --only-source "$1" &>"$work/library.log"; then
    echo "  The mirror lacks the newest $1, so this is the one of the last point release."
    private_apt "$work/apt" source --only-source "$1/$(. /etc/os-release && echo "$VERSION_CODENAME")" >/dev/null
  fi
  cd ./*/
  install -D -m 644 debian/copyright "$prefix/licences/$1.txt"
}

with_cmake() {
  cmake -S . -B cross -G Ninja --toolchain "$toolchain" -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$prefix" \
    -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "$@"
  cmake --build cross --parallel "$(nproc)" --target install
}

# For those without a CMake build: by_hand LIBRARY HEADER_FOLDER FILES..., which are headers and sources.
# cmake/Targets.cmake says why vector moves must be unaligned.
by_hand() {
  local library=$1 folder=$prefix/include/$2 file
  mkdir -p "$folder" objects
  for file in "${@:3}"; do
    case $file in
    *.h) cp "$file" "$folder" ;;
    *) x86_64-w64-mingw32-gcc-posix -O2 -Wa,-muse-unaligned-vector-move -I. -I"$prefix/include" -c "$file" -o "objects/${file//\//_}.o" ;;
    esac
  done
  x86_64-w64-mingw32-ar rcs "$prefix/lib/lib$library.a" objects/*.o
}

# These need no building. The first are headers alone, Debian has zlib for MinGW, and the rest give only their licences.
ready_packages=(libglm-dev libcli11-dev nlohmann-json3-dev libstb-dev libutfcpp-dev libtinygltf-dev libtomlplusplus-dev
  libz-mingw-w64-dev fonts-inter python3-glad gcc-mingw-w64-base mingw-w64-common)
take_ready_packages() {
  local package
  for package in "${ready_packages[@]}"; do
    dpkg -L "$package" | { grep -E '^/usr/(include|share/cmake|lib/cmake)/' || true; } | while read -r file; do
      [[ -d $file ]] || cp --update --parents "$file" "$prefix/.."
    done
    install -D -m 644 "/usr/share/doc/$package/copyright" "$prefix/licences/$package.txt"
  done
  cp --update /usr/x86_64-w64-mingw32/include/{zlib,zconf}.h "$prefix/include"
  # Debian's own file would link its build for Linux.
  install -C -D /dev/stdin "$prefix/lib/cmake/tomlplusplus/tomlplusplusConfig.cmake" \
    <<<'add_library(tomlplusplus::tomlplusplus INTERFACE IMPORTED)'
  install -D -p /usr/x86_64-w64-mingw32/lib/libz.a "$prefix/lib/libz.a"
}

source_packages=(fmtlib highway onetbb glfw3 imgui xxhash libdeflate minizip libpng1.6 libjpeg-turbo libwebp
  tiff imath openexr assimp)
build_source_package() {
  case $1 in
  fmtlib) with_cmake -DFMT_DOC=OFF -DFMT_TEST=OFF ;;
  imath) with_cmake ;;
  highway) with_cmake -DHWY_ENABLE_CONTRIB=OFF -DHWY_ENABLE_EXAMPLES=OFF -DHWY_ENABLE_TESTS=OFF ;;
  onetbb) with_cmake -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON ;;
  glfw3) with_cmake -DGLFW_BUILD_{EXAMPLES,TESTS,DOCS}=OFF ;;
  imgui) by_hand imgui imgui ./*.h imgui{,_draw,_tables,_widgets}.cpp backends/imgui_impl_{glfw,opengl3}.{h,cpp} ;;
  xxhash) by_hand xxhash . xxhash.{h,c} ;;
  libdeflate) by_hand deflate . libdeflate.h lib/*.c lib/x86/*.c ;;
  minizip)
    by_hand minizip minizip {unzip,ioapi}.{h,c}
    # Assimp asks pkg-config for it.
    printf 'Name: minizip\nDescription:\nVersion: 1\nCflags: -I%s/include/minizip\nLibs: %s/lib/libminizip.a\n' \
      "$prefix" "$prefix" >"$prefix/lib/pkgconfig/minizip.pc"
    ;;
  libpng1.6) with_cmake -DPNG_{SHARED,TESTS,EXECUTABLES}=OFF ;;
  libjpeg-turbo) with_cmake -DENABLE_SHARED=OFF -DWITH_{SIMD,TURBOJPEG}=OFF ;;
  libwebp) with_cmake -DWEBP_BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP,WEBPINFO,WEBPMUX,LIBWEBPMUX,EXTRAS}=OFF ;;
  tiff) with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -Dcxx=OFF ;;
  openexr) with_cmake -DOPENEXR_{BUILD_TOOLS,INSTALL_TOOLS,INSTALL_EXAMPLES}=OFF ;;
  assimp)
    # Debian's patch always links Draco, which only the glTF importer uses.
    sed -i '/^find_package(draco /d' code/CMakeLists.txt cmake-modules/*.cmake.in
    with_cmake -DASSIMP_{BUILD_TESTS,BUILD_ASSIMP_TOOLS,BUILD_ALL_IMPORTERS_BY_DEFAULT,BUILD_ZLIB,WARNINGS_AS_ERRORS}=OFF \
      -DASSIMP_BUILD_{OBJ,STL,PLY}_IMPORTER=ON -DASSIMP_NO_EXPORT=ON -DCMAKE_CXX_FLAGS="$(echo "-I$prefix"/include{,/stb,/utf8cpp})"
    ;;
  esac
}

# Each is built once; remove the folder to start again.
build_libraries() {
  local package
  mkdir -p "$prefix/built"
  take_ready_packages
  for package in "${source_packages[@]}"; do
    [[ ! -f $prefix/built/$package ]] || continue
    echo "Building $package; its output goes to $work/library.log"
    (
      enter_source "$package"
      build_source_package "$package" &>"$work/library.log"
    )
    touch "$prefix/built/$package"
  done
  rm -rf "$work/source"
}
