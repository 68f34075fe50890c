find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_path(RAPIDCHECK_INCLUDE rapidcheck.h REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
# Debian's NumPy and GDAL belong to the system's Python, which need not be the first on the PATH.
find_program(BROWNIAN_PYTHON python3 HINTS /usr/bin REQUIRED)
include(GoogleTest)

function(test_program name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE .)
  target_link_libraries(${name} PRIVATE brownian_cli deps::hwy deps::glfw)
endfunction()

set(environment BROWNIAN_GL_DEBUG=1)
# Seconds after which a test counts as hung. Sanitizers make the models about ten times slower.
set(patience 1800)
if(BROWNIAN_SANITIZE)
  set(patience 9000)
endif()

test_program(brownian_tests */*_test.cpp)
target_include_directories(brownian_tests SYSTEM PRIVATE ${RAPIDCHECK_INCLUDE})
target_link_libraries(brownian_tests PRIVATE GTest::gmock_main ${RAPIDCHECK_LIBRARY})
target_compile_definitions(brownian_tests PRIVATE BROWNIAN_ROOT="${PROJECT_SOURCE_DIR}"
                           BROWNIAN_PROGRAM="$<TARGET_FILE:brownian>")
add_dependencies(brownian_tests brownian)
# The tests' own code does little of their work, and compiles much faster so.
target_compile_options(brownian_tests PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1>)
# ctest starts the costly ones first, so that none is left to run alone at the end. Those labelled `audit` are slow and
# seldom fail, and only scripts/audit runs them.
function(discover filter label cost)
  gtest_discover_tests(brownian_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_FILTER "${filter}"
                       PROPERTIES LABELS ${label} ENVIRONMENT "${environment}" TIMEOUT ${patience} COST ${cost})
endfunction()
discover("Audit*" audit 30)
discover("AnyScene.*:Options.*:Shaders.*" unit 10)
discover("-Audit*:AnyScene.*:Options.*:Shaders.*" unit 1)

# It has libEGL's name, so that once it is preloaded the program opens it in place of the real one.
find_library(REAL_EGL EGL REQUIRED)
add_library(mock_driver SHARED support/mock_driver.cpp)
set_target_properties(mock_driver PROPERTIES NO_SONAME ON LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(mock_driver PRIVATE -Wl,-soname,libEGL.so.1)
target_link_libraries(mock_driver PRIVATE deps::glad deps::glfw ${CMAKE_DL_LIBS})
target_compile_definitions(mock_driver PRIVATE REAL_EGL="${REAL_EGL}")

# These run the real program as a user would, and let other people's readers judge its files.
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py ui/test_*.py)
function(script_test name script label)
  add_test(NAME ${name} COMMAND ${BROWNIAN_PYTHON} -B ${script} -v)
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT ${patience} COST 20
    ENVIRONMENT "${environment};BROWNIAN=$<TARGET_FILE:brownian>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support;${ARGN}")
  if(script MATCHES "/ui/[^/]+$")  # these time their keys and clicks, which needs an idle machine
    set_tests_properties(${name} PROPERTIES RUN_SERIAL ON)
  endif()
endfunction()
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  script_test(${name} ${script} program)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script})
  file(STRINGS ${script} audits REGEX "def audit_")
  if(audits)
    script_test(audit_${name} ${script} audit BROWNIAN_AUDIT=1)
  endif()
endforeach()
set_tests_properties(test_samples PROPERTIES SKIP_RETURN_CODE 77)

test_program(brownian_bench bench/*.cpp)
target_link_libraries(brownian_bench PRIVATE benchmark::benchmark)
target_compile_definitions(brownian_bench PRIVATE BROWNIAN_ROOT="${PROJECT_SOURCE_DIR}" BROWNIAN_PYTHON="${BROWNIAN_PYTHON}")

# Built only on request, by Clang, with BROWNIAN_FUZZ.
add_executable(brownian_fuzz EXCLUDE_FROM_ALL fuzz/parsers.cpp)
target_link_libraries(brownian_fuzz PRIVATE brownian_ui)
target_link_options(brownian_fuzz PRIVATE -fsanitize=fuzzer)
