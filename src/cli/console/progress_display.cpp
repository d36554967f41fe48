#include "cli/console/progress_display.hpp"

#include "core/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <iostream>
#include <utility>

namespace gradex::cli {
namespace {

// With the brackets and the percentage, they fit a terminal of 80 columns.
constexpr std::size_t bar_width = 25;
constexpr std::size_t label_width = 45;
constexpr std::size_t line_width = bar_width + 9 + label_width;

void print_line(const nlohmann::ordered_json& object) {
    std::cerr << object.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace) + "\n";
}

} // namespace

void ProgressBar::show(const StageProgress& stage) {
    if (stage.share >= 1) return clear();
    const auto percent = static_cast<std::size_t>(std::lround(100 * stage.share));
    std::cerr << fmt::format("\r[{:<{}}] {:3} % {:<{}}", std::string(percent * bar_width / 100, '#'), bar_width,
                             percent, shorten(printable(stage.label), label_width), label_width);
    drawn_ = true;
}

void ProgressBar::clear() {
    if (std::exchange(drawn_, false)) std::cerr << "\r" + std::string(line_width, ' ') + "\r";
}

void print_stage_line(const StageProgress& stage) {
    print_line({{"state", "running"}, {"stage", stage.id}, {"label", stage.label}, {"share", stage.share}});
}

void print_last_line(Ending ending, int status) {
    if (ending == Ending::cancelled) print_line({{"state", "cancelled"}});
    else print_line({{"state", ending == Ending::done ? "done" : "failed"}, {"status", status}});
}

} // namespace gradex::cli
