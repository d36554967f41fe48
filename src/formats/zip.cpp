#include "formats/zip.hpp"

#include "core/task.hpp"
#include "platform/causes.hpp"
#include "platform/memory_file.hpp"

#include <minizip/unzip.h>
#include <minizip/zip.h>

namespace gradex::formats {
namespace {

constexpr std::size_t bytes_at_once = 1 << 18;

bool read_part(unzFile archive, Parts& parts, std::size_t& room) {
    std::array<char, 1024> name{};
    if (unzGetCurrentFileInfo64(archive, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) != UNZ_OK ||
        unzOpenCurrentFile(archive) != UNZ_OK)
        return false;
    std::string part;
    std::vector<char> piece(bytes_at_once);
    for (int size = 1; size > 0;) {
        size = unzReadCurrentFile(archive, piece.data(), bytes_at_once);
        if (size < 0 || static_cast<std::size_t>(size) > room) return false;
        room -= static_cast<std::size_t>(size);
        part.append(piece.begin(), piece.begin() + size);
    }
    if (!std::string_view(name.data()).ends_with('/')) parts[name.data()] = std::move(part);
    return unzCloseCurrentFile(archive) == UNZ_OK;
}

bool write_part(zipFile archive, const std::string& name, std::string_view bytes) {
    zip_fileinfo info{};
    info.tmz_date.tm_mday = 1;
    info.tmz_date.tm_year = 2000;
    if (zipOpenNewFileInZip(archive, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, Z_BEST_SPEED) !=
        ZIP_OK)
        return false;
    for (std::size_t at = 0; at < bytes.size(); at += bytes_at_once) {
        stop_if_cancelled();
        const std::string_view piece = bytes.substr(at, bytes_at_once);
        if (zipWriteInFileInZip(archive, piece.data(), static_cast<unsigned>(piece.size())) != ZIP_OK) return false;
    }
    return zipCloseFileInZip(archive) == ZIP_OK;
}

} // namespace

std::optional<Parts> unzipped(const fs::path& file, std::size_t most_bytes) {
    const std::unique_ptr<std::remove_pointer_t<unzFile>, decltype(&unzClose)> archive(unzOpen64(file.string().c_str()),
                                                                                       unzClose);
    if (!archive) return std::nullopt;
    Parts parts;
    int status = unzGoToFirstFile(archive.get());
    while (status == UNZ_OK && read_part(archive.get(), parts, most_bytes)) status = unzGoToNextFile(archive.get());
    return status == UNZ_END_OF_LIST_OF_FILE ? std::optional(std::move(parts)) : std::nullopt;
}

std::string zipped(const Parts& parts, std::string_view name) {
    const platform::MemoryFile file;
    const auto close = [](zipFile archive) { return zipClose(archive, nullptr); };
    std::unique_ptr<std::remove_pointer_t<zipFile>, decltype(close)> archive(
        zipOpen64(file.name().c_str(), APPEND_STATUS_CREATE));
    const auto written = [&](const auto& part) { return write_part(archive.get(), part.first, part.second); };
    if (!archive || !std::ranges::all_of(parts, written) || close(archive.release()) != ZIP_OK)
        throw Breakdown(tr("cannot write '{}': {}", name, platform::cause_of(platform::last_error())));
    return first_bytes(file.name(), fs::file_size(file.name()));
}

} // namespace gradex::formats
