# The zip for Windows: one program that needs no DLL but the system's, and its manual.
set(BROWNIAN_LICENCES "" CACHE PATH "A folder with the licence texts of the libraries that are linked in")

install(TARGETS brownian DESTINATION .)
install(FILES LICENSE NOTICES.md README.md DESTINATION .)
install(DIRECTORY docs DESTINATION .)
if(BROWNIAN_LICENCES)
  install(DIRECTORY ${BROWNIAN_LICENCES}/ DESTINATION licences)
endif()

set(CPACK_GENERATOR ZIP)
set(CPACK_PACKAGE_FILE_NAME brownian-${PROJECT_VERSION}-windows)
set(CPACK_STRIP_FILES ON)
include(CPack)
