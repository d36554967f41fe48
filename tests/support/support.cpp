#include "support/support.hpp"

#include "core/time.hpp"

#include <sys/wait.h>

#include <fstream>

namespace gradex::test {

fs::path source_tree() { return GRADEX_SOURCE; }

fs::path cases() {
    const char* given = std::getenv("GRADEX_CASES");
    return (source_tree() / (given != nullptr ? given : "../shared/cases")).lexically_normal();
}

Rows::Rows(const ResultTable& table) : rows(table.rows()) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        for (std::size_t column = 0; column < table.columns().size(); ++column) {
            const Cell& cell = table.at(row, column);
            std::string& text = rows[row][table.columns()[column]];
            if (const auto* number = std::get_if<double>(&cell)) text = fmt::format("{}", *number);
            if (const auto* words = std::get_if<std::string>(&cell)) text = *words;
            if (const auto* time = std::get_if<Time>(&cell)) text = iso(*time);
        }
    }
}

Rows::Rows(const fs::path& file) {
    const Names lines = split(read_file(file), '\n');
    const Names header = split(lines.front(), ',');
    for (std::size_t line = 1; line + 1 < lines.size(); ++line) {
        const Names cells = split(lines[line], ',');
        auto& row = rows.emplace_back();
        for (std::size_t column = 0; column < header.size(); ++column) row[header[column]] = cells.at(column);
    }
}

Rows Rows::where(const std::string& column, const std::string& value) const {
    Rows kept;
    std::ranges::copy_if(rows, std::back_inserter(kept.rows), [&](const auto& row) { return row.at(column) == value; });
    return kept;
}

Names Rows::texts(const std::string& column) const {
    Names found;
    for (const auto& row : rows) found.push_back(row.at(column));
    return found;
}

Numbers Rows::numbers(const std::string& column) const {
    return numbers_of(texts(column), [](const std::string& text) {
        return text.empty() ? missing : std::strtod(text.c_str(), nullptr);
    });
}

double Rows::operator[](const std::string& column) const {
    if (rows.size() != 1) throw std::runtime_error(fmt::format("{} rows match, not one", rows.size()));
    return numbers(column).front();
}

std::string Result::warned() const {
    std::string text;
    for (const Diagnostic& warning : warnings) text += to_string(warning) + "\n";
    return text;
}

Result call(const std::string& command, const fs::path& file, const Names& settings, const fs::path& output) {
    return {execute({.command = command, .file = file, .output = output, .settings = settings})};
}

fs::path Folder::init(const std::string& example) const {
    static_cast<void>(execute({.command = "init", .file = path, .example = example}));
    return path / "study.yaml";
}

Process Folder::shell(const std::string& line) const {
    write(".line", fmt::format("cd '{}'\nPATH='{}':$PATH\n{}\n", path.string(),
                               fs::path(GRADEX_PROGRAM).parent_path().string(), line));
    const int status = std::system(fmt::format("bash '{0}/.line' >'{0}/.out' 2>'{0}/.errors'", path.string()).c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".errors")};
}

std::map<std::string, std::string> Folder::contents(const std::string& name) const {
    std::map<std::string, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator(path / name)) {
        if (entry.is_regular_file())
            files[entry.path().lexically_relative(path / name).string()] = read_file(entry.path());
    }
    return files;
}

} // namespace gradex::test
