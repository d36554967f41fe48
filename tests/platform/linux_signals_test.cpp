#include "platform/signals.hpp"
#include "support/support.hpp"

#include <csignal>

namespace gradex::test {

using platform::HeldSignals;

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
