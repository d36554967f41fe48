#include "inference/optimiser.hpp"

#include "core/task.hpp"

#include <nlopt.h>

#include <exception>
#include <memory>

namespace gradex::inference {
namespace {

/// One NLopt search. It keeps the best point itself, since NLopt's is not defined after every kind of stop.
/// NLopt is written in C, and an exception must not pass through it: one that the objective throws is kept, and thrown
/// again once NLopt has stopped and freed its memory.
class Search {
public:
    Search(nlopt_algorithm algorithm, std::size_t dimensions, const Objective& objective, Optimum& best,
           const bool* abandoned = nullptr)
        : handle_(nlopt_create(algorithm, static_cast<unsigned>(dimensions)), nlopt_destroy), objective_(objective),
          best_(best), abandoned_(abandoned) {
        if (!handle_) throw std::bad_alloc();
        const auto call = [](unsigned size, const double* x, double* /*gradient*/, auto* self) {
            return static_cast<Search*>(self)->evaluate({x, size});
        };
        nlopt_set_max_objective(handle(), call, this);
    }

    [[nodiscard]] nlopt_opt handle() const { return handle_.get(); }

    void run(Numbers start, std::size_t evaluations) {
        nlopt_set_maxeval(handle(), static_cast<int>(evaluations));
        double value = 0;
        nlopt_optimize(handle(), start.data(), &value);
        if (failure_) std::rethrow_exception(failure_);
    }

private:
    double evaluate(std::span<const double> point) {
        constexpr double worst = -1e100;
        if (failure_ || (abandoned_ != nullptr && *abandoned_)) {
            nlopt_force_stop(handle());
            return worst;
        }
        try {
            const double value = objective_(point);
            if (value > best_.value) best_ = {{point.begin(), point.end()}, value};
            return value > worst ? value : worst;
        } catch (...) {
            failure_ = std::current_exception();
            return worst;
        }
    }

    std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> handle_;
    const Objective& objective_;
    Optimum& best_;
    const bool* abandoned_;
    std::exception_ptr failure_;
};

} // namespace

std::vector<Numbers> along_axes(std::span<const double> scales) {
    std::vector<Numbers> directions(scales.size(), Numbers(scales.size()));
    for (std::size_t i = 0; i < scales.size(); ++i) directions[i][i] = scales[i];
    return directions;
}

/// Nelder and Mead's simplex (usual), over steps s along the directions: x = start + Σ s[d] directions[d]. A simplex
/// can collapse short of the summit, so it starts afresh from its best point, wide and narrow in turn, until a round
/// gains nothing.
Optimum maximise(const Objective& objective, const Numbers& start, const std::vector<Numbers>& directions,
                 double tolerance) {
    const std::size_t size = start.size();
    Numbers point(size);
    const auto place = [&](std::span<const double> steps) -> const Numbers& {
        point = start;
        for (std::size_t d = 0; d < size; ++d) {
            for (std::size_t i = 0; i < size; ++i) point[i] += steps[d] * directions[d][i];
        }
        return point;
    };
    std::size_t calls = 0;
    const Objective in_steps = [&](std::span<const double> steps) {
        if (++calls % 64 == 0) stop_if_cancelled();
        return objective(place(steps));
    };
    Optimum best{Numbers(size), known_or(objective(start), -infinity)};
    for (int round = 0; round < 12; ++round) {
        const double before = best.value;
        Search search(NLOPT_LN_NELDERMEAD, size, in_steps, best);
        nlopt_set_initial_step1(search.handle(), round % 2 == 0 ? 0.5 : -0.1);
        nlopt_set_ftol_abs(search.handle(), tolerance);
        search.run(best.point, 300 * size);
        if (!(best.value - before > 10 * tolerance)) break;
    }
    return {place(best.point), best.value};
}

/// NLopt's methods, in a sequence of our own. Three fifths of the calls go to a controlled random search, which keeps a
/// population of points and replaces its worst by reflections of the others. Two local searches share the rest.
Optimum search_unit_cube(const Objective& objective, const Numbers& start, std::uint64_t seed, std::size_t evaluations,
                         const bool& abandoned) {
    Optimum best{start};
    const auto run = [&](nlopt_algorithm algorithm, std::size_t budget) {
        Search search(algorithm, start.size(), objective, best, &abandoned);
        nlopt_set_lower_bounds1(search.handle(), 0);
        nlopt_set_upper_bounds1(search.handle(), 1);
        nlopt_set_population(search.handle(), static_cast<unsigned>(4 * start.size() + 8));
        nlopt_set_initial_step1(search.handle(), 0.05);
        nlopt_set_xtol_abs1(search.handle(), 1e-7);
        search.run(best.point, budget);
    };
    nlopt_srand(static_cast<unsigned long>(seed)); // NLopt keeps one generator for each thread
    run(NLOPT_GN_CRS2_LM, evaluations * 3 / 5);
    // A quadratic model is fastest on a smooth summit, and stalls on a sharp ridge such as KGE's: a simplex goes on.
    if (start.size() > 1) run(NLOPT_LN_BOBYQA, evaluations / 5);
    run(NLOPT_LN_NELDERMEAD, evaluations / 5);
    return best;
}

} // namespace gradex::inference
