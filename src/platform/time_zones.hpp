#pragma once
// The zones of the tz database. Linux has it, and Howard Hinnant's library reads it there. Windows has none, so there
// it is the one that GCC's own library holds, from version 13 on, with the same functions.

#include <chrono>

#if defined(_WIN32) && __cpp_lib_chrono >= 201907L
namespace gradex::platform {
namespace zones = std::chrono;
}
#else
#include <date/tz.h>
namespace gradex::platform {
namespace zones = ::date;
}
#endif
