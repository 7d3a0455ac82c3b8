//! `sentential compare`: equality or inclusion, with a proof or a word.

use sentential_engine::language::{Claim, Comparison, Side};
use serde_json::json;

use super::arguments::{Compare, Format};
use super::source::Source;
use super::{Outcome, Status, print, print_json};
use crate::features::{Settings, comparison};

pub(super) fn run(options: &Compare, settings: &Settings) -> Outcome {
    let sources = Source::load_operands([&options.left, &options.right])?;
    let (left, right) = (&sources[0], &sources[1]);
    let claim = if options.subset { Claim::Subset } else { Claim::Equal };
    let found = left.require_language()?.compare(right.require_language()?, claim, &settings.budget());
    let [left, right] = [left, right].map(|source| if source.name == "-" { "standard input" } else { &source.name });
    let explained = comparison::explain(&found, [left, right]);
    let (status, text, report) = match &found {
        Comparison::Holds { proof, .. } => {
            let headline = if options.subset { format!("Every word of {left} is in {right}") } else { "Equal".into() };
            (Status::Yes, format!("{headline}.\nProof: {explained}.\n"), json!({"verdict": "holds", "proof": proof}))
        }
        Comparison::Fails { word, only_in, is_shortest, .. } => {
            let side = if *only_in == Side::Left { "left" } else { "right" };
            let headline = if options.subset { "Not a subset" } else { "Not equal" };
            let report = json!({"verdict": "fails", "word": word, "only_in": side, "shortest": is_shortest});
            (Status::No, format!("{headline}: {explained}.\n"), report)
        }
        Comparison::Unknown { agree_up_to, .. } => {
            let text = format!("Unknown: {explained}.\nA larger --timeout searches further.\n");
            (Status::Unknown, text, json!({"verdict": "unknown", "agree_up_to": agree_up_to}))
        }
    };
    if options.format == Format::Json { print_json(&report) } else { print(&text) }.map(|()| status)
}
