//! Context-free grammars, finite and pushdown automata, and regular expressions: read them, question them, rewrite
//! them and compare them. The crate has no I/O, no async and no protocol.
//!
//! There are four models: [`Grammar`], [`Automaton`], [`Pda`] and [`Regex`]. Each can be parsed from a string, made with
//! a builder, cloned and printed, and each one's page starts with a table of what it can do. None ever changes, so a
//! construction returns a new one.
//!
//! # Reading a grammar and trying words
//!
//! A grammar may be in a textbook's notation, or NLTK's, BNF, EBNF or yacc. Whatever can take long needs a [`Budget`] of
//! steps, and gives up when that is spent.
//!
//! ```
//! use sentential_engine::{Budget, Grammar};
//!
//! let budget = Budget::default();
//! let grammar: Grammar = "S → aSb | ε".parse()?;
//! assert!(grammar.accepts("aabb", &budget)?);
//! assert!(!grammar.accepts("abab", &budget)?);
//! assert_eq!(grammar.spelled_words(4, &budget)?, ["", "ab", "aabb"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Building one, and rewriting it
//!
//! A builder takes names, and checks them. What a model prints can be parsed again.
//!
//! ```
//! use sentential_engine::{Budget, Grammar};
//!
//! let budget = Budget::default();
//! let sums = Grammar::builder().rule("E", &["E", "plus", "id"]).rule("E", &["id"]).build()?;
//! assert!(sums.accepts(&["id", "plus", "id"], &budget)?);
//!
//! assert_eq!(sums.without_left_recursion(&budget)?.to_string(), "E -> id E'\nE' -> plus id E' | ε");
//! assert_eq!(
//!     sums.to_cnf(&budget)?.to_string(),
//!     "E -> E E_1 | id\n\
//!      T_plus -> plus\n\
//!      T_id -> id\n\
//!      E_1 -> T_plus T_id"
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Is it ambiguous?
//!
//! Where a question is undecidable, the answer is yes with a reason, no with a checked witness, or unknown. Analyses
//! speak in small ids, such as [`Terminal`](grammar::Terminal), and the model has their names.
//!
//! ```
//! use sentential_engine::grammar::{Verdict, Wanted};
//! use sentential_engine::{Budget, Grammar};
//!
//! let grammar: Grammar = "E -> E + E | a".parse()?;
//! let report = grammar.ambiguity(Wanted::First, &Budget::default());
//! assert_eq!(report.verdict, Verdict::Ambiguous);
//!
//! let word = report.witnesses[0].word().expect("a short word is spelled out");
//! let names: Vec<&str> = word.iter().map(|&terminal| grammar.name(terminal)).collect();
//! assert_eq!(names, ["a", "+", "a", "+", "a"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Expressions and automata
//!
//! ```
//! use sentential_engine::{Automaton, Budget, Regex};
//!
//! let budget = Budget::default();
//! let ends_in_abb = "(a|b)*abb".parse::<Regex>()?.minimised(&budget)?;
//! assert_eq!(ends_in_abb.states().len(), 4);
//!
//! let one_a: Automaton = "(START) |- p\n p b p\n p a q\n q b q\n q -| (FINAL)".parse()?;
//! let both = ends_in_abb.intersection(&one_a, &budget)?;
//! assert_eq!(both.to_regex(&budget)?.to_string(), "b*abb");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Converting and comparing
//!
//! Any model can be compared with any other. Letters of the same name are the same letter.
//!
//! ```
//! use sentential_engine::language::{Claim, Comparison};
//! use sentential_engine::{Budget, Grammar, Regex};
//!
//! let budget = Budget::default();
//! let pda = "S → aSb | ε".parse::<Grammar>()?.to_pda();
//! let regex: Regex = "a*b*".parse()?;
//! assert!(matches!(pda.compare(&regex, Claim::Subset, &budget), Comparison::Holds { .. }));
//!
//! let Comparison::Fails { word, .. } = pda.compare(&regex, Claim::Equal, &budget) else { panic!("they differ") };
//! assert_eq!(word, ["a"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Errors
//!
//! Parsing fails with a [`ParseError`], a builder with a [`BuildError`], and a construction with an [`Error`]. A question
//! can only run out of budget, which is [`Exhausted`]. All implement [`std::error::Error`].
//!
//! ```
//! use sentential_engine::{Budget, Error, Grammar, Regex};
//!
//! let grammar: Grammar = "S → aSb | ε".parse()?;
//! assert_eq!(grammar.to_regex(&Budget::default()).unwrap_err(), Error::NotProvedRegular);
//! assert_eq!(grammar.to_cnf(&Budget::steps(1)).unwrap_err(), Error::Exhausted);
//!
//! let error = "a(b".parse::<Regex>().unwrap_err();
//! assert!(error.to_string().starts_with("line 1, column 2: This bracket is never closed."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where to go next
//!
//! | module | has |
//! |---|---|
//! | [`grammar`] | FIRST and FOLLOW, LL and LR conflicts, parse trees, ambiguity and normal forms |
//! | [`automaton`] | states, moves and runs of finite and pushdown automata |
//! | [`language`] | comparison, and one type for a model of any kind |
//! | [`draw`] | SVG and DOT pictures |
//!
//! # For editors
//!
//! The rest is for tools that must keep a user's text. [`syntax::read`] gives a file with positions and problems, even
//! if parts of it are broken. A [`Transformation`] of a file gives edits in its own notation, or a [`Refusal`].

#![forbid(unsafe_code)]
#![warn(missing_docs)]

// A type's page lists its methods in the order of these modules, so what a newcomer needs comes first.
pub mod syntax;

pub mod language;

pub mod automaton;
mod budget;
mod charset;
pub mod draw;
mod error;
pub mod grammar;
mod graph;
mod ids;
mod interning;
mod regex;
mod transformation;

pub use automaton::{Automaton, Pda};
pub use budget::{Budget, Exhausted};
pub use error::{BuildError, Error, Refusal};
pub use grammar::Grammar;
pub use regex::{Regex, RegexBuilder};
pub use syntax::ParseError;
pub use transformation::Transformation;
