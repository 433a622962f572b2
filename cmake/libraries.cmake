# Finds the header-only libraries and links each into LIBRARY_HEADERS. Their own CMake targets would put the host's
# whole include folder on Emscripten's path, where its C library clashes with Emscripten's.

set(LIBRARY_HEADERS ${PROJECT_BINARY_DIR}/libraries)
file(MAKE_DIRECTORY ${LIBRARY_HEADERS})

function(link_headers folder header package)
  find_path(${folder}_PARENT ${folder}/${header} PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH
    PATHS /usr/include /usr/local/include /opt/homebrew/include)
  if(NOT ${folder}_PARENT)
    message(FATAL_ERROR "${folder}/${header} was not found. Install ${package}, or set ${folder}_PARENT.")
  endif()
  if(NOT EXISTS ${LIBRARY_HEADERS}/${folder})
    file(CREATE_LINK ${${folder}_PARENT}/${folder} ${LIBRARY_HEADERS}/${folder} SYMBOLIC COPY_ON_ERROR)
  endif()
endfunction()

link_headers(Eigen Core "Eigen 3.4")
link_headers(boost math/special_functions/gamma.hpp "Boost.Math 1.74 or later")
if(NOT EMSCRIPTEN)
  link_headers(catch2 catch.hpp "Catch2 2.13")
endif()
