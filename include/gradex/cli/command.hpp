#pragma once
// Every command of the program, as a function. The keys that a request takes and the columns of the tables that it
// gives are those of the manual.

#include "gradex/core/diagnostic.hpp"
#include "gradex/core/progress.hpp"
#include "gradex/core/result_table.hpp"

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

namespace gradex {

/// Fill it in by name: later releases may add members.
struct Request {
    /// `run`, `simulate`, `calibrate`, `stochastic`, `delineate`, `frequency`, `rain`, `rating`, `check`, `inspect` or
    /// `init`.
    std::string command;
    /// The input file; for `init`, the folder to write to.
    std::filesystem::path file;
    /// The folder for the results. If it is empty, nothing is written.
    std::filesystem::path output;
    /// Each `path.to.key=value`.
    std::vector<std::string> settings;
    std::optional<std::uint64_t> seed;
    /// 0 for all cores.
    std::size_t threads = 0;
    /// `en` or `fr`: that of reports, warnings and errors.
    std::string language = "en";
    /// CSV files as French Excel reads them.
    bool french_csv = false;
    /// For `run`: the four main tables alone.
    bool only_peaks = false;
    /// For `inspect`: the summary as JSON.
    bool json = false;
    /// For `inspect`, and for `frequency` and `rain` on a bare table: the station to take.
    std::string station;
    /// For `init`: `study`, `terrain` or `stochastic`.
    std::string example = "study";
    /// Told the share of the current stage that is done, from any of the job's threads.
    std::function<void(double)> progress;
    /// The same, with the name of the stage.
    std::function<void(const StageProgress&)> stage;
    /// Asked often, from several threads at once. Once it answers true, `execute` throws Cancelled.
    std::function<bool()> cancelled;
};

struct Outcome {
    std::vector<ResultTable> tables;
    /// What the program prints.
    std::string summary;
    std::vector<Diagnostic> warnings;
    /// Stations or fits that bad data left without a result, while the others got theirs.
    std::vector<Diagnostic> failures;

    /// The table with this name, such as `peaks`. Throws std::out_of_range if there is none.
    [[nodiscard]] const ResultTable& table(std::string_view name) const;
};

/// Throws InputError for bad input, Cancelled if it was asked to stop, and another std::exception for any other
/// failure.
[[nodiscard]] Outcome execute(const Request& request);

} // namespace gradex
