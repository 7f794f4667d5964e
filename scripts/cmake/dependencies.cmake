# The libraries, each with the least version that is known to work. docs/library.md lists them too.

function(require_version name found least)
  if(NOT found)
    message(WARNING "${name} does not tell its version; shaftwise needs ${least} or newer.")
  elseif(found VERSION_LESS least)
    message(FATAL_ERROR "shaftwise needs ${name} ${least} or newer, and found ${found}. "
                        "Name the folder of a newer one with -DCMAKE_PREFIX_PATH, or use the portable archive (docs/library.md).")
  endif()
endfunction()

# The version is not given to find_package, where most of these would also refuse a newer major version.
macro(require_package name least)
  find_package(${name} REQUIRED ${ARGN})
  require_version(${name} "${${name}_VERSION}" ${least})
endmacro()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  require_version(g++ ${CMAKE_CXX_COMPILER_VERSION} 12)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  require_version(clang ${CMAKE_CXX_COMPILER_VERSION} 14)
endif()

require_package(Boost 1.74 CONFIG)
require_package(CLI11 2.1)
require_package(Eigen3 3.4 NO_MODULE)
require_package(fmt 9.1)
require_package(HDF5 1.10.7 COMPONENTS C)  # for H5Pset_file_locking
require_package(hwy 1.0.3)
require_package(nlohmann_json 3.11)
require_package(TBB 2021.8)
require_package(tomlplusplus 3.3)

# Mustache's header tells no version. Debian puts it into a folder of its own, and the library itself does not.
find_path(MUSTACHE_HEADER_DIR mustache.hpp PATH_SUFFIXES kainjow REQUIRED)

# iconv is part of the C library, but a prefix may bring its own, whose header then comes first.
find_library(ICONV_LIBRARY iconv)

find_path(XBYAK_HEADER_DIR xbyak/xbyak.h)
if(XBYAK_HEADER_DIR)
  file(STRINGS ${XBYAK_HEADER_DIR}/xbyak/xbyak.h xbyak_line REGEX "VERSION = 0x")
  string(REGEX REPLACE ".*VERSION = 0x([0-9])([0-9][0-9]).*" "\\1.\\2" xbyak_version "${xbyak_line}")
  require_version(Xbyak "${xbyak_version}" 6.68)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64")
  message(WARNING "Xbyak was not found, so sweeps will be interpreted, which is slower.")
endif()
