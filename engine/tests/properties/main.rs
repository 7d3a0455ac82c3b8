//! Seeded property tests: the engine against brute force that shares no code with it.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` run more cases, or others.

mod ambiguity;
mod analyses;
mod automata;
mod characters;
mod comparisons;
mod constructions;
mod ebnf;
mod editing;
mod library;
mod lr;
mod lr_oracle;
mod machines;
mod notations;
mod oracle;
mod parsing;
mod plain;
mod proofs;
mod pushdown;
mod regexes;
mod transformations;

use proptest::test_runner::{Config, RngSeed};
use sentential_engine::Budget;

fn config(cases: u32) -> Config {
    let default = Config::default();
    Config {
        cases: if std::env::var_os("PROPTEST_CASES").is_some() { default.cases } else { cases },
        rng_seed: if default.rng_seed == RngSeed::Random { RngSeed::Fixed(1956) } else { default.rng_seed },
        failure_persistence: None,
        max_global_rejects: u32::MAX,
        ..default
    }
}

fn ample() -> Budget {
    Budget::steps(200_000_000)
}
