#include "platform/causes.hpp"
#include "platform/folders.hpp"
#include "platform/memory_file.hpp"
#include "platform/paths.hpp"
#include "platform/signals.hpp"
#include "support/support.hpp"

#include <csignal>
#include <fstream>

namespace gradex::test {

using platform::HeldSignals;

TEST(Causes, EveryErrorKeepsTheSystemsEnglishAndTheCommonOnesHaveTheirFrench) {
    for (int number = 1; number < 130; ++number) {
        const std::error_code error(number, std::generic_category());
        EXPECT_EQ(platform::cause_of(error).english(), error.message());
    }
    EXPECT_EQ(platform::cause_of({ENOSPC, std::system_category()}).in(Language::french), "plus de place sur le disque");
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

TEST(SignalsDeathTest, OneActsWhenTheLastHolderGoesUnlessItIsForgottenOrIgnored) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto hold = [](int number, bool forget) {
        {
            const HeldSignals outer;
            {
                const HeldSignals inner;
                std::raise(number);
            }
            std::fputs(HeldSignals::any() ? "held" : "unseen", stderr);
            if (forget) HeldSignals::forget();
        }
        std::_Exit(0);
    };
    EXPECT_EXIT(hold(SIGTERM, false), testing::KilledBySignal(SIGTERM), "held");
    EXPECT_EXIT(hold(SIGTERM, true), testing::ExitedWithCode(0), "held");
    EXPECT_EXIT((std::signal(SIGHUP, SIG_IGN), hold(SIGHUP, false)), testing::ExitedWithCode(0), "unseen");
}

TEST(SignalsDeathTest, InsistingKillsWhileTheyAreHeld) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto insist = [] {
        const HeldSignals held;
        std::raise(SIGTERM);
        std::fputs("survived the first", stderr);
        for (int again = 0; again < 100'000'000; ++again) std::raise(SIGTERM);
        std::_Exit(0);
    };
    EXPECT_EXIT(insist(), testing::KilledBySignal(SIGTERM), "survived the first");
}

} // namespace gradex::test
