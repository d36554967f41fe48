#pragma once
// Progress and cancellation inside GDAL's long calls, which an exception must not cross.

#include "core/task.hpp"

#include <cpl_progress.h>

namespace gradex::gis {

/// Runs calls into GDAL that use `progress_hook` or a `watched_name`. A cancel makes them fail, and is then thrown in
/// place of whatever they made of it. `task` may be null.
void run_watched(Task* task, const std::function<void()>& calls);

/// For an algorithm that reports its share done: it advances the task by 1 in all.
[[nodiscard]] GDALProgressFunc progress_hook();

/// For a driver that parses a whole file in one call: another name for the file, which advances the task by each byte
/// read.
[[nodiscard]] std::string watched_name(const std::string& name);
/// A message of GDAL's, with the file's own name in place of that one.
[[nodiscard]] std::string with_own_name(std::string message);
/// Makes those names known to GDAL.
void install_watched_files();

} // namespace gradex::gis
