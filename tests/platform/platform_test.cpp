#include "core/messages/faults.hpp"
#include "platform/causes.hpp"
#include "platform/charsets.hpp"
#include "platform/folders.hpp"
#include "platform/memory.hpp"
#include "platform/memory_file.hpp"
#include "platform/moves.hpp"
#include "platform/paths.hpp"
#include "support/support.hpp"

#include <fstream>

namespace gradex::test {

TEST(Causes, EveryErrorKeepsTheSystemsEnglishAndTheCommonOnesHaveTheirFrench) {
    for (int number = 1; number < 130; ++number) {
        const std::error_code error(number, std::generic_category());
#ifndef _WIN32 // it has other words for some
        EXPECT_EQ(platform::cause_of(error).english(), error.message());
#endif
        EXPECT_FALSE(platform::cause_of(error).empty());
    }
    EXPECT_EQ(platform::cause_of({ENOSPC, std::generic_category()}).in(Language::french),
              "plus de place sur le disque");
}

TEST(Causes, ALibrarysMessageIsRewordedOnlyIfAllOfItFits) {
    constexpr std::array patterns{Translatable("{}: {} not in {}"), Translatable("{} is required")};
    EXPECT_EQ(platform::reworded("--lang: a: b not in {en,fr}", patterns).value().in(Language::french),
              "--lang : a: b ne fait pas partie de {en,fr}");
    EXPECT_EQ(platform::reworded("it is required is required", patterns).value().in(Language::french),
              "Il manque l'argument it is required");
    for (const char* other : {"", "FILE is required here", "a not in b"})
        EXPECT_FALSE(platform::reworded(other, patterns)) << other;
}

TEST(Paths, AFolderIsNotReadAsAPattern) {
    const Folder folder;
    folder.write("a1/x.tif", "");
    folder.write("a[1]/y.txt", "");
    const fs::path wanted = folder.write("a[1]/y.tif", "");
    EXPECT_EQ(platform::paths_matching(folder / "a[1]", "?.t[hi]f"), std::vector{wanted});
}

TEST(Folders, OneLockAtATime) {
    const Folder folder;
    const platform::FolderLock second(folder.path);
    {
        const platform::FolderLock first(folder.path);
        EXPECT_TRUE(first.try_to_take());
        EXPECT_FALSE(second.try_to_take());
    }
    EXPECT_TRUE(second.try_to_take());
    EXPECT_TRUE(fs::is_empty(folder.path));
}

TEST(MemoryFile, HasANameForAsLongAsItLives) {
    std::string name;
    {
        const platform::MemoryFile file;
        name = file.name();
        std::ofstream(name) << "sheet";
        EXPECT_EQ(read_file(name), "sheet");
    }
    EXPECT_FALSE(fs::exists(name));
}

TEST(Paths, PatternsMatchAsInAShell) {
    const Folder folder;
    for (const char* name : {"été/2014/r1.tif", "été/2015/r22.tif", "été/2015/r3.tiff", "été/2015/.r4.tif"})
        folder.write(name, "");
    const auto found = [&](const std::string& pattern) {
        Names names;
        for (const fs::path& path : platform::paths_matching(folder.path, pattern))
            names.push_back(path.filename().string());
        std::ranges::sort(names);
        return list_of(names);
    };
    EXPECT_EQ(found("été/*/*.tif"), "r1.tif, r22.tif");
    EXPECT_EQ(found("été/201[!4]/r[0-2]*"), "r22.tif");
    EXPECT_EQ(found("été/*/r3.tiff"), "r3.tiff");
    EXPECT_EQ(found("hiver/*"), "");
    EXPECT_FALSE(platform::why_unwritable(folder / "été"));
    EXPECT_EQ(platform::why_unreadable(folder / "hiver"), std::errc::no_such_file_or_directory);
}

TEST(Charsets, ConvertOrLeaveTheTextAsItWas) {
    using platform::Charset;
    const auto converted = [](std::string text, Charset from) {
        return platform::convert_to_utf8(text, from) ? text : "refused " + std::to_string(text.size());
    };
    EXPECT_EQ(converted("\xE9\x80", Charset::windows_1252), "é€");
    EXPECT_EQ(converted("\xE9\x81", Charset::windows_1252), "refused 2");
    EXPECT_EQ(converted("\xE9", Charset::latin_1), "é");
    EXPECT_EQ(converted("\xAC\x20", Charset::utf16_little_end), "€");
    EXPECT_EQ(converted("\xD8\x3D\xDE\x01", Charset::utf16_big_end), "😁");
    EXPECT_EQ(converted("\xD8\x3D\x20\xAC", Charset::utf16_big_end), "refused 4");
    EXPECT_GT(platform::most_memory_bytes(), 1e8);
}

TEST(Moves, OneThatFailsUndoesThoseBeforeIt) {
    const Folder folder;
    const std::array moves{platform::Move{folder.write("a", "old"), folder / "aside"},
                           platform::Move{folder.write("b", "new"), folder / "a"},
                           platform::Move{folder / "absent", folder / "c"}};
    EXPECT_THROW(platform::move_all_or_none(moves), Breakdown);
    EXPECT_EQ(folder.read("a") + folder.read("b"), "oldnew");
    EXPECT_FALSE(fs::exists(folder / "aside"));
}

} // namespace gradex::test
