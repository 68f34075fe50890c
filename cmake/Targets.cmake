# Compiler settings, and the helper that declares one of our libraries.

if(MSVC)
  add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:/utf-8;/fp:precise;/Zc:preprocessor;/bigobj>")
  set(BROWNIAN_WARNINGS /W4 $<$<BOOL:${BROWNIAN_STRICT}>:/WX>)
else()
  # Tables are computed in doubles and must round alike everywhere, so a*b+c is never fused. The other two
  # flags change no value: they let loops use vector square roots and selects.
  add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-ffp-contract=off;-fno-math-errno;-fno-trapping-math>")
  set(BROWNIAN_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
      -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers
      $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 warns falsely inside std::string (its bug 105329)
      $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed> $<$<BOOL:${BROWNIAN_STRICT}>:-Werror>)
endif()

if(WIN32)
  add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC spills AVX vectors to a stack that it cannot align on Windows (its bug 54412).
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-muse-unaligned-vector-move>)
endif()

if(BROWNIAN_SANITIZE)
  add_compile_options(-fsanitize=${BROWNIAN_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${BROWNIAN_SANITIZE})
endif()
if(BROWNIAN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# brownian_library(NAME SOURCES globs... [EXCLUDE regex] [PUBLIC libraries...] [PRIVATE libraries...])
function(brownian_library name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "EXCLUDE" "SOURCES;PUBLIC;PRIVATE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARG_SOURCES})
  if(ARG_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${ARG_EXCLUDE}")
  endif()
  add_library(brownian_${name} STATIC ${sources})
  target_include_directories(brownian_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/shaders)
  target_compile_options(brownian_${name} PRIVATE ${BROWNIAN_WARNINGS})
  target_link_libraries(brownian_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  target_precompile_headers(brownian_${name} PRIVATE <algorithm> <filesystem> <functional> <map> <memory> <optional>
                            <variant> <vector> <fmt/format.h> <glm/glm.hpp>)
  # Highway compiles these once per instruction set by including the file from itself.
  list(FILTER sources INCLUDE REGEX "simd\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# brownian_embed(NAME FUNCTION name FOLDERS folders... [FONT file]): a library that holds those files.
function(brownian_embed name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "FUNCTION;FONT" "FOLDERS")
  list(TRANSFORM ARG_FOLDERS REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1/*" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  add_custom_command(
    OUTPUT brownian_${name}.cpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFOLDERS=${ARG_FOLDERS}" -DFONT=${ARG_FONT}
            -DFUNCTION=${ARG_FUNCTION} -DOUTPUT=brownian_${name}.cpp -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${files} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    VERBATIM)
  add_library(brownian_${name} STATIC brownian_${name}.cpp)
  target_include_directories(brownian_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(brownian_${name} PRIVATE deps::base)
endfunction()
