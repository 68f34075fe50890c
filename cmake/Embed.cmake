# Script: writes OUTPUT, a C++ file that holds the shaders, the presets and the font FONT.
file(GLOB_RECURSE names RELATIVE ${ROOT} ${ROOT}/shaders/* ${ROOT}/assets/presets/*)
list(SORT names)
set(arrays "")
set(entries "")
foreach(name IN LISTS names ITEMS font)
  set(path ${ROOT}/${name})
  if(name STREQUAL "font")
    set(path ${FONT})
  endif()
  file(READ ${path} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(MAKE_C_IDENTIFIER ${name} symbol)
  string(APPEND arrays "static const unsigned char ${symbol}[] = {${bytes}};\n")
  string(APPEND entries "{\"${name}\", {reinterpret_cast<const char*>(${symbol}), sizeof ${symbol}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"core/embedded.hpp\"\n${arrays}"
     "std::span<const brownian::EmbeddedFile> brownian::embeddedFiles() {\n"
     "static const EmbeddedFile files[] = {\n${entries}};\nreturn files;\n}\n")
