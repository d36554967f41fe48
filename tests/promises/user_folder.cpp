#include "user_folder.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>

namespace promises {
namespace {

std::string shell_word(const fs::path& path) {
    std::string word = "'";
    for (const char c : path.string()) word += c == '\'' ? "'\\''" : std::string(1, c);
    return word + "'";
}

} // namespace

fs::path frozen() { return fs::path(GRADEX_SOURCE) / "format-1"; }

UserFolder::UserFolder() {
    std::string name = (fs::temp_directory_path() / "gradex-promises-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
    root_ = name;
    fs::copy(frozen() / "inputs", root_ / "inputs", fs::copy_options::recursive);
}

UserFolder::~UserFolder() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

Process UserFolder::shell(const std::string& script) const {
    const fs::path example = fs::read_symlink("/proc/self/exe").replace_filename("print_peaks");
    std::ofstream(root_ / "script") << "gradex() { " << shell_word(GRADEX_PROGRAM) << " \"$@\"; }\n"
                                    << "print_peaks() { " << shell_word(example) << " \"$@\"; }\n"
                                    << script << '\n';
    const std::string line = "cd " + shell_word(root_ / "inputs") + " && bash -e ../script >../out 2>../errors";
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(root_ / "out"), read_file(root_ / "errors")};
}

} // namespace promises
