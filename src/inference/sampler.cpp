// Adaptive Metropolis (usual; the mix of moves and the schedule are our own). From its point x, a chain draws a trial y
// from a law q, and moves there with the probability
//     min(1, p(y) q(x | y) / (p(x) q(y | x)))
// so that in the long run its points are draws of the density p. With m the mean of p, L L' its covariance, and z
// standard normal, there are two kinds of move:
//     a step   y = x + s L z, for which q cancels out
//     a jump   y = m + L z √(6/χ²), a Student law with 6 degrees of freedom, wherever the chain was
// Jumps give nearly independent draws where p is close to a bell, and steps go on working where it is not.
#include "inference/sampler.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "inference/messages.hpp"

#include <Eigen/Cholesky>

namespace gradex::inference {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double student_degrees = 6;

struct Proposal {
    VectorXd centre;
    MatrixXd factor;  ///< lower triangular
    MatrixXd inverse; ///< of the factor
    /// The share of steps that are independent proposals.
    double jump_share = 0;

    void set_factor(const MatrixXd& lower) {
        factor = lower;
        inverse = lower.triangularView<Eigen::Lower>().solve(MatrixXd::Identity(lower.rows(), lower.cols()));
    }
};

class Chain {
public:
    Chain(const Objective& log_density, const VectorXd& start, Random random)
        : log_density_(&log_density), random_(random), point_(start), trial_(start), noise_(start),
          density_(density_at(start)), step_(2.38 / std::sqrt(static_cast<double>(start.size()))) {}

    /// Moves one coordinate at a time, tuning the step of each until 44 % of its moves are taken, since their scales
    /// may be far from those guessed.
    void find_scales(VectorXd& steps, std::size_t sweeps) {
        for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
            stop_if_cancelled();
            for (Index i = 0; i < point_.size(); ++i) {
                trial_ = point_;
                trial_[i] += steps[i] * random_.normal();
                steps[i] *= std::exp(((try_move(0) ? 1 : 0) - 0.44) * 4 / std::sqrt(real(sweep + 4)));
            }
        }
    }

    /// Goes to a point well away from the others, so that agreement between chains means something.
    void scatter(const Proposal& proposal) {
        for (int attempt = 0; attempt < 20; ++attempt) {
            draw(proposal, proposal.centre, 1.5);
            if (density_at(trial_) > density_ - 4 * static_cast<double>(point_.size()) - 10 && try_move(infinity))
                return;
        }
    }

    /// Keeps one point in every `thinning`, and counts `share` of the task on its way. While `adapting`, s is tuned
    /// until a quarter of the steps are taken.
    void advance(const Proposal& proposal, std::size_t draws, std::size_t thinning, bool adapting, Task& task,
                 double share) {
        constexpr std::size_t moves_between_reports = 128;
        for (std::size_t i = 0; i < draws * thinning; ++i) {
            if ((i + 1) % moves_between_reports == 0)
                task.advance(share * moves_between_reports / real(draws * thinning));
            if (random_.uniform() < proposal.jump_share) {
                const double chi_square = -2 * std::log(random_.uniform() * random_.uniform() * random_.uniform());
                draw(proposal, proposal.centre, std::sqrt(student_degrees / chi_square));
                ++jumps;
                if (try_move(student_log_density(proposal, point_) - student_log_density(proposal, trial_))) ++landed;
            } else {
                draw(proposal, point_, step_);
                const bool moved = try_move(0);
                if (adapting) step_ *= std::exp(((moved ? 1 : 0) - 0.25) / std::sqrt(real(i + 25)));
            }
            if ((i + 1) % thinning == 0) kept.insert(kept.end(), point_.begin(), point_.end());
        }
    }

    /// Draw after draw.
    Numbers kept;
    std::size_t jumps = 0;
    std::size_t landed = 0;
    std::size_t evaluations = 0;
    Optimum best;

private:
    double density_at(const VectorXd& x) {
        ++evaluations;
        return (*log_density_)({x.data(), static_cast<std::size_t>(x.size())});
    }

    void draw(const Proposal& proposal, const VectorXd& around, double scale) {
        for (double& z : noise_) z = scale * random_.normal();
        trial_.noalias() = around + proposal.factor.lazyProduct(noise_);
    }

    double student_log_density(const Proposal& proposal, const VectorXd& x) {
        noise_ = x - proposal.centre;
        const double distance2 = proposal.inverse.lazyProduct(noise_).squaredNorm();
        return -(student_degrees + static_cast<double>(x.size())) / 2 * std::log1p(distance2 / student_degrees);
    }

    bool try_move(double log_correction) {
        const double density = density_at(trial_);
        if (!(std::log(random_.uniform()) < density - density_ + log_correction)) return false;
        point_ = trial_;
        density_ = density;
        if (density > best.value) best = {{point_.begin(), point_.end()}, density};
        return true;
    }

    const Objective* log_density_;
    Random random_;
    VectorXd point_;
    VectorXd trial_;
    VectorXd noise_;
    double density_;
    double step_;
};

class Sampler {
public:
    Sampler(const Objective& log_density, const Numbers& start, const std::vector<Numbers>& directions,
            const SamplerOptions& options)
        : options_(options), size_(start.size()) {
        proposal_.centre = Eigen::Map<const VectorXd>(start.data(), std::ssize(start));
        MatrixXd factor(size_, size_);
        for (std::size_t d = 0; d < size_; ++d)
            factor.col(static_cast<Index>(d)) = Eigen::Map<const VectorXd>(directions[d].data(), std::ssize(start));
        proposal_.set_factor(factor);
        for (std::size_t i = 0; i < options.chains; ++i)
            chains_.emplace_back(log_density, proposal_.centre, Random(options.seed, i));
        draws_.best = start;
    }

    /// Warms up, then draws in rounds with the proposal frozen. Each round is sized from the effective sample still
    /// missing. When too many draws pile up, every other one is dropped and the thinning doubles.
    Draws run() {
        if (!options_.tuned) find_scales();
        const double steps_per_effective_draw = warm_up();
        std::size_t thinning = std::max<std::size_t>(1, whole(steps_per_effective_draw / 2));
        double wanted = 1.2 * options_.effective_sample * steps_per_effective_draw / real(thinning);
        forget();
        for (std::size_t length = 0;;) {
            const double affordable =
                real(options_.most_evaluations - std::min(options_.most_evaluations, draws_.evaluations)) /
                real(thinning);
            const std::size_t more = 2 * (whole(std::min(wanted, affordable) / real(2 * chains_.size())) + 25);
            advance(more, thinning, false, 0.8);
            length += more;
            const Convergence worst = gather();
            draws_.converged = worst.effective_sample >= options_.effective_sample &&
                               worst.rhat <= (options_.effective_sample < 1000 ? 1.05 : 1.01);
            if (draws_.converged || draws_.evaluations >= options_.most_evaluations) break;
            if (real(length * chains_.size()) > 8 * options_.effective_sample + 4000) {
                halve();
                length /= 2;
                thinning *= 2;
            }
            wanted = real(length * chains_.size()) *
                     std::clamp(1.15 * options_.effective_sample / worst.effective_sample - 1, 0.3, 2.0);
        }
        learn();
        for (Index d = 0; d < proposal_.factor.cols(); ++d)
            draws_.directions.emplace_back(proposal_.factor.col(d).begin(), proposal_.factor.col(d).end());
        const Chain& highest =
            *std::ranges::max_element(chains_, {}, [](const Chain& chain) { return chain.best.value; });
        if (!highest.best.point.empty()) draws_.best = highest.best.point;
        task_.finish();
        return std::move(draws_);
    }

private:
    void find_scales() {
        std::vector<VectorXd> steps(chains_.size(), proposal_.factor.diagonal().cwiseAbs());
        parallel_for(chains_.size(), [&](std::size_t i) { chains_[i].find_scales(steps[i], 60); });
        proposal_.set_factor(MatrixXd((steps.front() / 2.4).asDiagonal()));
    }

    /// Doubles its windows until one holds enough to trust its covariance. Gives the cost of an effective draw.
    double warm_up() {
        const std::size_t length = std::max<std::size_t>(options_.tuned ? 100 : 250, 20 * size_);
        const double enough = options_.tuned ? 25 : 100 + 15 * real(size_);
        for (std::size_t window = 0, thinning = 1;; ++window) {
            forget();
            advance(length, thinning, true, 0.04);
            const Convergence worst = gather();
            const double cost = real(length * thinning * chains_.size()) / std::max(worst.effective_sample, 1.0);
            const bool settled = window >= (options_.tuned ? 1U : 3U) && worst.effective_sample >= enough;
            learn();
            if (settled || draws_.evaluations > options_.most_evaluations / 8) return cost;
            if (window == 1 && !options_.tuned) {
                for (Chain& chain : chains_) chain.scatter(proposal_);
            }
            if (window > 0) thinning *= 2;
        }
    }

    void forget() {
        for (Chain& chain : chains_) {
            chain.kept.clear();
            chain.jumps = chain.landed = 0;
        }
    }

    /// Nobody knows how many rounds there will be, so each counts for `part` of the progress that is left.
    void advance(std::size_t draws, std::size_t thinning, bool adapting, double part) {
        const double share = part * share_left_;
        share_left_ -= share;
        parallel_for(chains_.size(), [&](std::size_t i) {
            chains_[i].advance(proposal_, draws, thinning, adapting, task_, share / real(chains_.size()));
        });
        draws_.evaluations = 0;
        for (const Chain& chain : chains_) draws_.evaluations += chain.evaluations;
    }

    /// Keeps every other draw.
    void halve() {
        for (Chain& chain : chains_) {
            const std::size_t left = chain.kept.size() / size_ / 2;
            for (std::size_t i = 0; i < left * size_; ++i)
                chain.kept[i] = chain.kept[(2 * (i / size_) + 1) * size_ + i % size_];
            chain.kept.resize(left * size_);
        }
    }

    /// Collects the draws by dimension, and gives the worst of their diagnostics.
    Convergence gather() {
        draws_.values.assign(size_, {});
        draws_.convergence.resize(size_);
        parallel_for(size_, [&](std::size_t d) {
            for (const Chain& chain : chains_) {
                for (std::size_t i = d; i < chain.kept.size(); i += size_) draws_.values[d].push_back(chain.kept[i]);
            }
            draws_.convergence[d] = diagnose(draws_.values[d], chains_.size());
        });
        return {std::ranges::min(draws_.convergence, {}, &Convergence::effective_sample).effective_sample,
                std::ranges::max(draws_.convergence, {}, &Convergence::rhat).rhat};
    }

    /// Takes m and L from the draws at hand. A share of the old covariance stays, so that it cannot collapse. The more
    /// jumps have landed, the more are tried.
    void learn() {
        const auto count = static_cast<Index>(draws_.size());
        MatrixXd points(count, size_);
        for (std::size_t d = 0; d < size_; ++d)
            points.col(static_cast<Index>(d)) = Eigen::Map<const VectorXd>(draws_.values[d].data(), count);
        proposal_.centre = points.colwise().mean();
        points.rowwise() -= proposal_.centre.transpose();
        const double trust_in_old = options_.tuned ? 0.3 : 0.01;
        const MatrixXd covariance =
            (1 - trust_in_old) / static_cast<double>(count) * points.transpose().lazyProduct(points) +
            trust_in_old * proposal_.factor.lazyProduct(proposal_.factor.transpose());
        const Eigen::LLT<MatrixXd> cholesky(covariance);
        if (cholesky.info() == Eigen::Success && covariance.allFinite()) proposal_.set_factor(cholesky.matrixL());

        std::size_t jumps = 0;
        std::size_t landed = 0;
        for (const Chain& chain : chains_) {
            jumps += chain.jumps;
            landed += chain.landed;
        }
        proposal_.jump_share = jumps == 0 ? 0.5 : std::clamp(4 * real(landed) / real(jumps), 0.15, 0.75);
    }

    Task task_{"chains", message::running_chains()};
    double share_left_ = 1;
    SamplerOptions options_;
    std::size_t size_;
    Proposal proposal_;
    std::vector<Chain> chains_;
    Draws draws_;
};

} // namespace

Draws sample(const Objective& log_density, const Numbers& start, const std::vector<Numbers>& directions,
             const SamplerOptions& options) {
    return Sampler(log_density, start, directions, options).run();
}

} // namespace gradex::inference
