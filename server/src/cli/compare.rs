//! `sentential compare`: equality or inclusion, with a proof or a word.

use sentential_engine::language::{Claim, Comparison, Side};
use serde_json::json;

use super::arguments::{Compare, Format};
use super::source::Source;
use super::{Outcome, Status, print_json, print_verdict, progress};
use sentential_ide::Settings;
use sentential_ide::views::language;

pub(super) fn run(options: &Compare, settings: &Settings) -> Outcome {
    let sources = Source::load_operands([&options.left, &options.right])?;
    let (left, right) = (&sources[0], &sources[1]);
    let claim = if options.subset { Claim::Subset } else { Claim::Equal };
    let found = left.require_language()?.compare(right.require_language()?, claim, &progress::budget(settings));
    let [left, right] = [left, right].map(|source| if source.name == "-" { "standard input" } else { &source.name });
    let (status, report) = match &found {
        Comparison::Holds { proof, .. } => (Status::Yes, json!({"verdict": "holds", "proof": proof})),
        Comparison::Fails { word, only_in, is_shortest, .. } => {
            let side = if *only_in == Side::Left { "left" } else { "right" };
            (Status::No, json!({"verdict": "fails", "word": word, "only_in": side, "shortest": is_shortest}))
        }
        Comparison::Unknown { agree_up_to, .. } => {
            (Status::Unknown, json!({"verdict": "unknown", "agree_up_to": agree_up_to}))
        }
    };
    if options.format == Format::Json {
        return print_json(&report).map(|()| status);
    }
    let advice = if status == Status::Unknown { "A larger --timeout searches further.\n" } else { "" };
    print_verdict(&format!("{}\n{advice}", language::verdict(&found, claim, [left, right])), status)
}
