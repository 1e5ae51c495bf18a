// Usage: pagmo_fronts zdt1|dtlz2 RUNS    prints the least milliseconds of pagmo's nsga2, 100 points for 100 generations
//        pagmo_fronts FILE OBJECTIVES    prints the hypervolume below (1.1, ..., 1.1) of the points in a file
#include <algorithm>
#include <chrono>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <string>

#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/dtlz.hpp>
#include <pagmo/problems/zdt.hpp>
#include <pagmo/utils/hypervolume.hpp>

double milliseconds(const pagmo::problem &problem, unsigned runs) {
    double least = 1e300;
    for (unsigned seed = 1; seed <= runs; ++seed) {
        const auto began = std::chrono::steady_clock::now();
        // The settings of the paper, which are ours. The starting population is the first generation.
        const pagmo::nsga2 algorithm(99, 0.9, 20, 1.0 / problem.get_nx(), 20, seed);
        const auto last = algorithm.evolve(pagmo::population(problem, 100, seed));
        const std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - began;
        if (last.get_problem().get_fevals() != 10000) throw std::logic_error("The budgets differ.");
        least = std::min(least, took.count());
    }
    return least;
}

double volume(const std::string &path, unsigned objectives) {
    std::ifstream file(path);
    std::vector<pagmo::vector_double> points;
    for (pagmo::vector_double point(objectives); file >> point[0]; points.push_back(point))
        for (unsigned j = 1; j < objectives; ++j) file >> point[j];
    return pagmo::hypervolume(points).compute(pagmo::vector_double(objectives, 1.1));
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const std::string subject = argv[1];
    const unsigned count = std::stoi(argv[2]);
    std::cout << std::setprecision(17);
    if (subject == "zdt1") std::cout << milliseconds(pagmo::problem(pagmo::zdt(1, 30)), count);
    else if (subject == "dtlz2") std::cout << milliseconds(pagmo::problem(pagmo::dtlz(2, 12, 3)), count);
    else std::cout << volume(subject, count);
}
