# Script: writes OUTPUT, a C++ file in which FUNCTION of core/system/embedded.hpp returns the files in the FOLDERS of ROOT,
# and then the font FONT if there is one.
list(TRANSFORM FOLDERS REPLACE "(.+)" "${ROOT}/\\1/*" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE names RELATIVE ${ROOT} ${patterns})
list(SORT names)
if(FONT)
  list(APPEND names font)
endif()
set(arrays "")
set(entries "")
foreach(name IN LISTS names)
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
file(WRITE ${OUTPUT} "#include \"core/system/embedded.hpp\"\n${arrays}"
     "std::span<const brownian::EmbeddedFile> ${FUNCTION}() {\n"
     "static const EmbeddedFile files[] = {\n${entries}};\nreturn files;\n}\n")
