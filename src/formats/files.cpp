#include "formats/files.hpp"

#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "core/text.hpp"
#include "platform/causes.hpp"
#include "platform/paths.hpp"

#include <openssl/evp.h>
#include <zlib.h>

#include <fstream>
#include <utility>

namespace gradex::formats {
namespace {

/// How much is read or hashed between two looks for a cancel.
constexpr std::size_t long_block = std::size_t{1} << 24U;

[[noreturn]] void fail_to_read(const fs::path& file) {
    const Phrase cause = platform::cause_of(platform::last_error());
    fail({file.string()}, tr("cannot read this file: {}", cause));
}

/// Unpacks into `bytes` if there is room for them, and gives their count either way. The task counts packed bytes.
std::size_t unpack(const fs::path& file, std::size_t most_bytes, std::string& bytes, Task& task) {
    const std::unique_ptr<gzFile_s, decltype(&gzclose)> packed(gzopen(file.string().c_str(), "rb"), gzclose);
    if (!packed) fail_to_read(file);
    std::string block(std::size_t{1} << 18U, '\0');
    std::size_t size = 0;
    double packed_bytes = 0;
    for (int count = 0; (count = gzread(packed.get(), block.data(), static_cast<unsigned>(block.size()))) > 0;
         size += static_cast<std::size_t>(count)) {
        const auto reached = static_cast<double>(gzoffset(packed.get()));
        task.advance(reached - std::exchange(packed_bytes, reached));
        if (size > most_bytes)
            fail({file.string()}, tr("this file unpacks to more than the limit of {} bytes", most_bytes));
        if (size + static_cast<std::size_t>(count) <= bytes.size())
            std::copy_n(block.begin(), count, bytes.begin() + static_cast<std::ptrdiff_t>(size));
    }
    int status = Z_OK;
    gzerror(packed.get(), &status);
    if (status != Z_OK) fail({file.string()}, tr("this gzip file is damaged or cut short: download it again"));
    return size;
}

class Sha256 {
public:
    Sha256() { EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr); }
    void add(std::string_view bytes) { EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()); }
    std::string finish() {
        std::array<unsigned char, 32> digest{};
        EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr);
        return fmt::format("{:02x}", fmt::join(digest, ""));
    }

private:
    std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

void refuse_address(const std::string& name, const Location& named_at) {
    if (name.find("://") != std::string::npos || name.starts_with("/vsi"))
        fail(named_at, tr("'{}' is not a local file: download it first", shorten(name, 120)));
}

} // namespace

void Reading::open(const fs::path& file, const Location& named_at) {
    refuse_address(file.string(), named_at);
    std::error_code error;
    if (!fs::exists(file, error)) {
        Names beside;
        for (fs::directory_iterator entry(file.has_parent_path() ? file.parent_path() : ".", error);
             !error && entry != fs::directory_iterator() && beside.size() < 2000; entry.increment(error)) {
            beside.push_back(entry->path().filename().string());
        }
        const std::string name = file.filename().string();
        fail(named_at, tr("the file '{}' does not exist: {}", file.string(),
                          nearest_name(name, beside).empty() ? tr("paths are relative to the file that names them")
                                                             : suggest(name, beside)));
    }
    if (!fs::is_regular_file(file, error))
        fail(named_at, tr("'{}' is a folder or a device, not a file", file.string()));
    if (const std::error_code refused = platform::why_unreadable(file))
        fail(named_at, tr("cannot read '{}': {}", file.string(), platform::cause_of(refused)));
    inputs.insert(file.lexically_normal());
}

void Reading::open_with_sidecars(const fs::path& file, const Location& named_at) {
    std::error_code error;
    if (fs::is_directory(file, error)) {
        for (const fs::path& part : matching_files(file, ".", named_at)) open(part, named_at);
        return;
    }
    open(file, named_at);
    for (const fs::path& sidecar : sidecars_of(file)) open(sidecar, named_at);
}

std::string first_bytes(const fs::path& file, std::size_t count) {
    std::string bytes(count, '\0');
    std::ifstream stream(file, std::ios::binary);
    std::size_t size = 0;
    while (stream && size < count) {
        if (size > 0) stop_if_cancelled();
        stream.read(bytes.data() + size, static_cast<std::streamsize>(std::min(long_block, count - size)));
        size += static_cast<std::size_t>(stream.gcount());
    }
    if (stream.bad() || !stream.is_open()) fail_to_read(file);
    bytes.resize(size);
    return bytes;
}

std::string read_bytes(const fs::path& file, std::size_t most_bytes) {
    const auto size = static_cast<std::size_t>(fs::file_size(file));
    if (size > most_bytes) fail({file.string()}, tr("this file has {} bytes, past the limit of {}", size, most_bytes));
    if (first_bytes(file, 2) != "\x1F\x8B") return first_bytes(file, size);
    Task task("unpack", tr("Unpacking {}", file.filename().string()), 2 * static_cast<double>(size));
    std::string bytes;
    const std::size_t unpacked = unpack(file, most_bytes, bytes, task);
    bytes.resize(unpacked);
    unpack(file, most_bytes, bytes, task);
    task.finish();
    return bytes;
}

std::vector<fs::path> matching_files(const fs::path& folder, const std::string& pattern, const Location& named_at) {
    refuse_address(pattern, named_at);
    std::vector<fs::path> files;
    std::error_code error;
    const fs::path plain = (folder / pattern).lexically_normal();
    if (fs::is_directory(plain, error)) {
        for (const auto& entry :
             fs::recursive_directory_iterator(plain, fs::directory_options::skip_permission_denied, error)) {
            stop_if_cancelled(files.size(), 256);
            files.push_back(entry.path());
        }
    } else if (fs::exists(plain, error)) {
        files.push_back(plain);
    } else {
        files = platform::paths_matching(folder, pattern);
    }
    std::erase_if(files, [&](const fs::path& file) { return !fs::is_regular_file(file, error); });
    if (files.empty())
        fail(named_at, tr("no file matches '{}': paths are relative to the file that names them", plain.string()));
    std::ranges::sort(files);
    return files;
}

std::vector<fs::path> sidecars_of(const fs::path& file) {
    std::vector<fs::path> found;
    const std::string extension = extension_of(file);
    if (extension != ".shp" && extension != ".tab" && extension != ".mif" && extension != ".asc" && extension != ".bil")
        return found;
    std::error_code error;
    for (const char* other :
         {".dbf", ".shx", ".prj", ".cpg", ".DBF", ".SHX", ".PRJ", ".hdr", ".dat", ".map", ".id", ".mid"}) {
        if (fs::is_regular_file(fs::path(file).replace_extension(other), error))
            found.push_back(fs::path(file).replace_extension(other));
    }
    return found;
}

std::string extension_of(const fs::path& file) { return fold(file.extension().string()); }

std::string sha256_of(std::string_view bytes) {
    Sha256 hash;
    for (std::size_t start = 0; start < bytes.size(); start += long_block) {
        stop_if_cancelled();
        hash.add(bytes.substr(start, long_block));
    }
    return hash.finish();
}

std::string sha256_of_file(const fs::path& file) {
    std::ifstream stream(file, std::ios::binary);
    Sha256 hash;
    std::string block(std::size_t{1} << 16U, '\0');
    for (std::size_t turn = 0; stream.read(block.data(), std::ssize(block)).gcount() > 0; ++turn) {
        stop_if_cancelled(turn, long_block / block.size());
        hash.add(std::string_view(block).substr(0, static_cast<std::size_t>(stream.gcount())));
    }
    return stream.eof() ? hash.finish() : "";
}

} // namespace gradex::formats
