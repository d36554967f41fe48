#pragma once
// Values of a rain record that deserve a second look. None is removed: a real storm may look like any of them.

#include "study/rain/curves.hpp"
#include "study/rain/rain_study.hpp"

namespace gradex::study {

struct Doubt {
    enum class Kind {
        /// A maximum that the other years make very unlikely.
        far_above_the_rest,
        /// A maximum that is mostly the first reading after a gap, which may hold the rain of that gap.
        after_a_gap,
        /// A maximum that lacks over a tenth of its steps, and so may be too low.
        partly_missing,
        /// The same heavy depth in step after step, as when a total is spread over them.
        repeated,
        /// Months without a drop, as from a blocked gauge or gaps written as zero.
        long_dry_spell,
    };
    Kind kind;
    Time end;
    double hours = missing;
    double depth_mm = missing;
};

/// In order of time. `depths_mm` are the maxima that the curves are fitted to.
[[nodiscard]] std::vector<Doubt> doubts_of(const RainStudy& study, std::span<const RainYear> years,
                                           const MaximaTable& depths_mm);

} // namespace gradex::study
