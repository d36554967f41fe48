#include "formats/dates.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <array>

namespace gradex::formats {
namespace {

/// Takes pieces off the front of a text.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] std::size_t digits_ahead() const {
        return static_cast<std::size_t>(std::ranges::find_if(rest_, [](char c) { return c < '0' || c > '9'; }) -
                                        rest_.begin());
    }
    /// There must be `count` digits ahead.
    int take_digits(std::size_t count) {
        int value = 0;
        for (const char digit : rest_.substr(0, count)) value = 10 * value + (digit - '0');
        rest_.remove_prefix(count);
        return value;
    }
    /// A number of one or two digits, or -1.
    int take_small() {
        const std::size_t count = digits_ahead();
        return count == 1 || count == 2 ? take_digits(count) : -1;
    }
    bool take(std::string_view one_of) {
        const bool found = !rest_.empty() && one_of.find(rest_.front()) != std::string_view::npos;
        if (found) rest_.remove_prefix(1);
        return found;
    }
    void skip(std::string_view any_of) { rest_.remove_prefix(std::min(rest_.find_first_not_of(any_of), rest_.size())); }
    std::string_view take_word() {
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" -/.,0123456789"));
        rest_.remove_prefix(word.size());
        return word;
    }

private:
    std::string_view rest_;
};

std::optional<int> clock_seconds(int hour, int minute, int second) {
    const int seconds = 3600 * hour + 60 * minute + second;
    if (std::min({hour, minute, second}) < 0 || minute > 59 || second > 60 || seconds > 86400) return std::nullopt;
    return seconds;
}

std::optional<int> take_clock(Scanner& scanner) {
    const std::size_t packed = scanner.digits_ahead();
    if (packed == 4 || packed == 6) {
        const int hour = scanner.take_digits(2);
        const int minute = scanner.take_digits(2);
        return clock_seconds(hour, minute, scanner.take_digits(packed - 4));
    }
    int hour = scanner.take_small();
    const int minute = scanner.take(":hH") && scanner.digits_ahead() > 0 ? scanner.take_small() : 0;
    int second = scanner.take(":") ? scanner.take_small() : 0;
    if (scanner.take(".,")) {
        if (scanner.take("56789")) ++second;
        scanner.skip("0123456789");
    }
    scanner.skip(" ");
    const bool afternoon = scanner.take("pP");
    if (afternoon || scanner.take("aA")) {
        if (!scanner.take("mM") || hour < 1 || hour > 12) return std::nullopt;
        hour = hour % 12 + (afternoon ? 12 : 0);
    }
    return clock_seconds(hour, minute, second);
}

/// A month as a number or a name, or -1. A name settles the order.
int take_month(Scanner& scanner, bool& named) {
    if (scanner.digits_ahead() > 0) return scanner.take_small();
    named = true;
    const auto month = parse_month(scanner.take_word());
    return month ? static_cast<int>(*month) : -1;
}

std::optional<WrittenDate> take_day(Scanner& scanner) {
    constexpr std::string_view between = "-/. ,";
    const std::size_t digits = scanner.digits_ahead();
    WrittenDate date;
    int first = 0;
    int second = 0;
    if (digits == 8 || digits == 10 || digits == 12 || digits == 14) {
        date.year = scanner.take_digits(4);
        second = scanner.take_digits(2);
        first = scanner.take_digits(2);
    } else if (digits == 4) {
        date.year = scanner.take_digits(4);
        if (!scanner.take("-/.")) return std::nullopt;
        second = scanner.take_small();
        first = scanner.take("-/.") ? scanner.take_small() : -1;
    } else {
        bool month_leads = false;
        date.settled = false;
        first = take_month(scanner, month_leads);
        scanner.skip(between);
        second = take_month(scanner, date.settled);
        scanner.skip(between);
        if (scanner.digits_ahead() != 4 || (month_leads && date.settled)) return std::nullopt;
        date.year = scanner.take_digits(4);
        if (month_leads) std::swap(first, second);
        date.settled = date.settled || month_leads;
    }
    if (first < 0 || second < 0 || date.year < 1 || date.year > 3000) return std::nullopt;
    date.first = static_cast<unsigned>(first);
    date.second = static_cast<unsigned>(second);
    return date;
}

} // namespace

std::optional<Time> WrittenDate::on_the_wall(bool month_first) const {
    const bool swapped = month_first && !settled;
    const std::chrono::year_month_day day{std::chrono::year(year), std::chrono::month(swapped ? first : second),
                                          std::chrono::day(swapped ? second : first)};
    if (!day.ok()) return std::nullopt;
    return std::chrono::sys_days(day) + Seconds(clock_s);
}

std::optional<WrittenDate> parse_date(std::string_view text) {
    Scanner scanner(text);
    auto date = take_day(scanner);
    if (!date || scanner.rest().empty()) return date;
    scanner.skip("T _");
    const auto clock = take_clock(scanner);
    if (!clock) return std::nullopt;
    date->has_clock = true;
    date->clock_s = *clock;
    scanner.skip(" ");
    if (scanner.rest().empty()) return date;
    date->offset_s = parse_offset(scanner.rest());
    return date->offset_s ? date : std::nullopt;
}

std::optional<int> parse_clock(std::string_view text) {
    Scanner scanner(text);
    const auto clock = take_clock(scanner);
    return scanner.rest().empty() ? clock : std::nullopt;
}

std::optional<Time> parse_time(std::string_view text) {
    const auto date = parse_date(text);
    const auto wall = date ? date->on_the_wall(false) : std::nullopt;
    return wall ? std::optional(*wall - Seconds(date->offset_s.value_or(0))) : std::nullopt;
}

std::optional<unsigned> parse_month(std::string_view name) {
    constexpr std::array<std::string_view, 24> months{
        "january",   "february", "march",    "april",    "may",       "june",    "july",     "august",
        "september", "october",  "november", "december", "janvier",   "fevrier", "mars",     "avril",
        "mai",       "juin",     "juillet",  "aout",     "septembre", "octobre", "novembre", "decembre"};
    const std::string typed = fold(name);
    if (typed.size() < 3 || typed == "jui") return std::nullopt;
    for (unsigned i = 0; i < months.size(); ++i) {
        if (months[i].front() == typed.front() && months[i].starts_with(typed)) return i % 12 + 1;
    }
    return std::nullopt;
}

std::optional<int> parse_offset(std::string_view text) {
    for (const std::string_view zero : {"Z", "z", "UTC", "GMT", "TU"}) {
        if (text == zero) return 0;
        if (text.starts_with(zero)) text.remove_prefix(zero.size());
    }
    Scanner scanner(text);
    const bool west = scanner.take("-");
    if (!west && !scanner.take("+")) return std::nullopt;
    const auto offset = parse_clock(scanner.rest());
    if (!offset || *offset > 14 * 3600) return std::nullopt;
    return west ? -*offset : *offset;
}

} // namespace gradex::formats
