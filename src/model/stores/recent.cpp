#include "model/stores/recent.hpp"

namespace gradex::model {

void change_step(std::vector<Lanes>& recent, double step_ratio) {
    if (step_ratio == 1) return;
    std::vector<Lanes> finer;
    for (const Lanes& mean : recent) finer.insert(finer.end(), whole(step_ratio), mean);
    recent = std::move(finer);
}

void prepend(std::vector<Lanes>& recent, std::span<const Lanes> inflows) {
    recent.insert(recent.begin(), inflows.rbegin(), inflows.rend());
}

} // namespace gradex::model
