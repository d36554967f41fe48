#pragma once
// What becomes of the files that a results folder already holds.
//
// A command replaces its own earlier results, which it knows from `run.json`. Those of other commands stay; where a new
// result needs the name of one, it gets that command's name before its extension. The new `run.json` lists them under
// `kept`, so that each command can still replace its own later.

#include "formats/results/output_folder.hpp"

#include <map>

namespace gradex::formats {

struct Changes {
    std::set<fs::path> replaced;
    std::map<fs::path, fs::path> renamed;
    /// The bytes of the new `run.json`.
    std::string manifest;
};

/// `files` holds the new `run.json`. A file that cannot give way to a result is a Refusal.
[[nodiscard]] Changes plan_changes(const fs::path& folder, const std::vector<OutputFile>& files,
                                   const std::set<fs::path>& inputs, Log& log);

} // namespace gradex::formats
