#include "fuzzer.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    gradex::fuzz::accepted([&] { gradex::fuzz::try_input({data, size}); });
    return 0;
}
