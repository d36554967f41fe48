#include "model/recent.hpp"

namespace gradex::model {

void change_step(std::vector<Lanes>& recent, double step_ratio) {
    if (step_ratio == 1) return;
    // Ages are counted in old steps.
    const double oldest = real(recent.size());
    std::vector<Lanes> means(whole(std::ceil(oldest * step_ratio * (1 - 1e-12))));
    for (std::size_t age = 0; age < means.size(); ++age) {
        const double from = real(age) / step_ratio;
        const double to = std::min(real(age + 1) / step_ratio, oldest);
        for (std::size_t old = whole(from); real(old) < to; ++old)
            means[age] += recent[old] * ((std::min(to, real(old + 1)) - std::max(from, real(old))) / (to - from));
    }
    recent = std::move(means);
}

void prepend(std::vector<Lanes>& recent, std::span<const Lanes> inflows) {
    recent.insert(recent.begin(), inflows.rbegin(), inflows.rend());
}

} // namespace gradex::model
