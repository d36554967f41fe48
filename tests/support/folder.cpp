// The helpers that need no more than the standard library, and so serve on Windows too.
#include "support/support.hpp"

#include <fstream>
#include <random>

namespace gradex::test {

std::string read_file(const fs::path& file) {
    std::ifstream stream(file, std::ios::binary);
    if (!stream) throw std::runtime_error("cannot read " + file.string());
    return {std::istreambuf_iterator<char>(stream), {}};
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

std::string refusal(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

Folder::Folder() {
    do path = fs::temp_directory_path() / fmt::format("gradex-test-{:08x}", std::random_device()());
    while (!fs::create_directory(path));
}

Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
}

fs::path Folder::write(const std::string& name, std::string_view text) const {
    fs::create_directories((path / name).parent_path());
    std::ofstream(path / name, std::ios::binary) << text;
    return path / name;
}

void Folder::edit(const std::string& name, std::string_view from, std::string_view to) const {
    if (read(name).find(from) == std::string::npos)
        throw std::runtime_error(fmt::format("{} does not hold {}", name, from));
    write(name, replaced(read(name), from, to));
}

} // namespace gradex::test
