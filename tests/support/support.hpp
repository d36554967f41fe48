#pragma once

#include "core/numerics/statistics.hpp"
#include "core/text.hpp"
#include "gradex/cli/command.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

namespace gradex::test {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

#define EXPECT_WITHIN(value, expected, share) EXPECT_NEAR((value), (expected), std::abs(expected) * (share))
#define NEEDS_CASES()                                                                                                  \
    if (!fs::exists(cases() / "README.md")) GTEST_SKIP() << "the reference cases are absent; set GRADEX_CASES"

fs::path cases();
fs::path source_tree();
std::string read_file(const fs::path& file);
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// Rows of a result, to pick from by the text of their cells.
struct Rows {
    std::vector<std::map<std::string, std::string>> rows;

    Rows() = default;
    explicit Rows(const ResultTable& table);
    /// From a CSV file with no quoted cells.
    explicit Rows(const fs::path& file);

    [[nodiscard]] Rows where(const std::string& column, const std::string& value) const;
    [[nodiscard]] Rows at(double return_period) const {
        return where("return_period", fmt::format("{}", return_period));
    }
    [[nodiscard]] Numbers numbers(const std::string& column) const;
    [[nodiscard]] Names texts(const std::string& column) const;
    /// The value in the one row that is left.
    [[nodiscard]] double operator[](const std::string& column) const;
};

struct Result : Outcome {
    [[nodiscard]] Rows operator[](std::string_view name) const { return Rows(table(name)); }
    [[nodiscard]] std::string warned() const;
};

/// Runs a command in this process.
Result call(const std::string& command, const fs::path& file, const Names& settings = {}, const fs::path& output = {});

/// The message of the InputError that `work` throws, or "no error".
std::string refusal(const std::function<void()>& work);

struct Process {
    int status = 0;
    std::string out;
    std::string errors;
};

/// A folder of its own for each test.
class Folder {
public:
    Folder();
    ~Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;

    fs::path operator/(const std::string& name) const { return path / name; }
    fs::path write(const std::string& name, std::string_view text) const;
    [[nodiscard]] std::string read(const std::string& name) const { return read_file(path / name); }
    void edit(const std::string& name, std::string_view from, std::string_view to) const;
    /// Writes one of the examples of `gradex init` here, and gives its study.
    fs::path init(const std::string& example = "study") const;
    /// Runs a shell line from here, with the program on the path.
    Process shell(const std::string& line) const;
    /// The bytes of each file under a folder, by path.
    [[nodiscard]] std::map<std::string, std::string> contents(const std::string& name) const;

    fs::path path;
};

} // namespace gradex::test
