cmake_minimum_required(VERSION 3.22)
project(shaftwise VERSION 1.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(SHAFTWISE_TESTS "Build the tests" ON)
option(SHAFTWISE_WERROR "Treat warnings as errors" OFF)
set(SHAFTWISE_SANITIZE OFF CACHE STRING "ON for AddressSanitizer and UBSan, or thread for ThreadSanitizer")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)  # with CMAKE_UNITY_BUILD, one source for each folder
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # the installed shared library is linked from the same objects
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # lets make build the folders side by side
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

include(scripts/cmake/dependencies.cmake)

# The compiler may not fuse a multiply and an add by itself: screening needs the bounds and the exact kernel to round alike.
add_compile_options(-Wall -Wextra -Wshadow -Werror=switch -ffp-contract=off -fno-math-errno -fno-semantic-interposition
                    $<$<BOOL:${SHAFTWISE_WERROR}>:-Werror>)

include(scripts/cmake/sanitizers.cmake)

# One library per folder. Each links to the one before it, so that a dependency the wrong way fails to link.
set(folders quantity mechanics kernel probability study modes check sizing reliability run decision search sweep store present job cli)
set(quantity_uses fmt::fmt)
set(mechanics_uses Eigen3::Eigen Boost::boost)
set(study_uses tomlplusplus::tomlplusplus $<$<BOOL:${ICONV_LIBRARY}>:${ICONV_LIBRARY}>)
set(kernel_uses hwy::hwy)
set(run_uses TBB::tbb)
set(store_uses HDF5::HDF5)
set(present_uses nlohmann_json::nlohmann_json)
set(cli_uses CLI11::CLI11)

set(below)
foreach(folder IN LISTS folders)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(NOT sources)
    continue()
  endif()
  # Commands register themselves. Nothing refers to them, so the linker would leave them in an archive.
  if(folder STREQUAL "cli")
    add_library(shaftwise_${folder} OBJECT ${sources})
  else()
    add_library(shaftwise_${folder} STATIC ${sources})
  endif()
  target_include_directories(shaftwise_${folder} PUBLIC src)
  target_link_libraries(shaftwise_${folder} PUBLIC ${below} ${${folder}_uses})
  # Optimising instrumented code is slow, and only repays the folders that do the sampling.
  if(SHAFTWISE_SANITIZE AND folder MATCHES "kernel|reliability|sweep")
    target_compile_options(shaftwise_${folder} PRIVATE -O1)
  endif()
  # Highway compiles these once for each instruction set by including them again, so they cannot share a source.
  list(FILTER sources INCLUDE REGEX "_simd\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  set(below shaftwise_${folder})
endforeach()

if(XBYAK_HEADER_DIR)
  target_include_directories(shaftwise_kernel SYSTEM PRIVATE ${XBYAK_HEADER_DIR})
endif()
include(scripts/cmake/embed.cmake)

# The commit sits in a source of its own, so that a new commit recompiles nothing else.
set(build_info ${PROJECT_BINARY_DIR}/build_info.cpp)
add_custom_target(find_commit BYPRODUCTS ${build_info} VERBATIM
  COMMAND ${CMAKE_COMMAND} -Dsource=${PROJECT_SOURCE_DIR} -Dversion=${PROJECT_VERSION} -Doutput=${build_info}
          -P ${PROJECT_SOURCE_DIR}/scripts/cmake/build_info.cmake)
add_library(shaftwise_build_info STATIC ${build_info})
add_dependencies(shaftwise_build_info find_commit)
target_include_directories(shaftwise_build_info PRIVATE src)
target_link_libraries(shaftwise_run PUBLIC shaftwise_build_info)

add_executable(shaftwise ${linked_first} src/cli/main.cpp)
target_link_libraries(shaftwise PRIVATE shaftwise_cli)

include(scripts/cmake/install.cmake)
include(scripts/cmake/portable.cmake)
include(scripts/cmake/python.cmake)

if(SHAFTWISE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
