// Prints the least milliseconds of some runs of pagmo's gwo, 30 wolves for 500 iterations.
// Usage: pagmo_gwo sphere|rastrigin DIMENSION RUNS
#include <algorithm>
#include <chrono>
#include <iostream>
#include <numeric>
#include <string>

#include <pagmo/algorithms/gwo.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/rastrigin.hpp>

struct Sphere {
    unsigned dimension = 1;

    pagmo::vector_double fitness(const pagmo::vector_double &x) const {
        return {std::inner_product(x.begin(), x.end(), x.begin(), 0.0)};
    }

    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(dimension, -100), pagmo::vector_double(dimension, 100)};
    }
};

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    const unsigned dimension = std::stoi(argv[2]), runs = std::stoi(argv[3]);
    const auto problem = std::string(argv[1]) == "sphere" ? pagmo::problem(Sphere{dimension}) : pagmo::problem(pagmo::rastrigin(dimension));
    double least = 1e300;
    for (unsigned seed = 1; seed <= runs; ++seed) {
        const auto began = std::chrono::steady_clock::now();
        // The starting pack is the first of the 500 iterations.
        const auto pack = pagmo::gwo(499, seed).evolve(pagmo::population(problem, 30, seed));
        least = std::min(least, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
        if (pack.get_problem().get_fevals() != 15000) return 1;
    }
    std::cout << least << '\n';
}
