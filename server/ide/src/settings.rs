//! What a user can set.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use sentential_engine::Budget;
use serde::Deserialize;
use serde_json::Value;

use super::{Code, Severity};

/// Chosen so that the steps of one second take a little less than that on a modest machine.
const STEPS_PER_SECOND: f64 = 40e6;
const DEFAULT_SECONDS: f64 = 2.0;
/// Without a timeout from the user, the clock only stops what the steps somehow did not.
const BACKSTOP: Duration = Duration::from_secs(60);
/// A week.
const MAX_SECONDS: f64 = 604_800.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// `None` turns a code off.
    severities: HashMap<Code, Option<Severity>>,
    timeout: Option<f64>,
    pub hints: Hints,
}

/// Which inlay hints are shown.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Hints {
    pub nullable: bool,
    pub first: bool,
    pub lookaheads: bool,
}

impl Default for Hints {
    fn default() -> Self {
        Self { nullable: true, first: false, lookaheads: false }
    }
}

impl Settings {
    pub fn with_timeout(timeout: Option<f64>) -> Self {
        Self { timeout, ..Self::default() }
    }

    pub fn is_valid_timeout(seconds: f64) -> bool {
        seconds > 0.0 && seconds <= MAX_SECONDS
    }

    /// The settings, with or without a `sentential` object around them, and a complaint about each that was skipped.
    pub fn from_json(json: &Value) -> (Self, Vec<String>) {
        let json = json.get("sentential").unwrap_or(json);
        let (mut settings, mut complaints) = (Self::default(), Vec::new());
        match &json["timeout"] {
            Value::Null => {}
            value => match value.as_f64().filter(|&seconds| Self::is_valid_timeout(seconds)) {
                Some(seconds) => settings.timeout = Some(seconds),
                None => {
                    complaints.push(format!("`sentential.timeout` must be a positive number of seconds, not {value}."))
                }
            },
        }
        match Option::<Hints>::deserialize(&json["inlayHints"]) {
            Ok(hints) => settings.hints = hints.unwrap_or_default(),
            Err(error) => complaints.push(format!("`sentential.inlayHints` is not understood: {error}.")),
        }
        for (name, value) in json["severity"].as_object().into_iter().flatten() {
            let severity = Severity::ALL.into_iter().find(|severity| value == severity.name());
            match Code::named(name) {
                None => complaints.push(format!("`sentential.severity` names no diagnostic code `{name}`.")),
                Some(_) if value == "default" || value.is_null() => {}
                Some(code) if severity.is_some() || value == "off" => drop(settings.severities.insert(code, severity)),
                Some(_) => complaints.push(format!(
                    "`sentential.severity.{name}` must be error, warning, information, hint, off or default, not {value}."
                )),
            }
        }
        (settings, complaints)
    }

    /// The code's severity, if it is on. `on_by_default` holds where the user has said nothing.
    pub fn severity(&self, code: Code, on_by_default: bool) -> Option<Severity> {
        self.severities.get(&code).copied().unwrap_or(on_by_default.then(|| code.default_severity()))
    }

    /// The budget of one search, starting now.
    pub fn budget(&self) -> Budget {
        self.share_of_budget(1)
    }

    /// The budget of one of so many searches, which together may take what one does.
    pub fn share_of_budget(&self, parts: usize) -> Budget {
        let steps = self.timeout.unwrap_or(DEFAULT_SECONDS) * STEPS_PER_SECOND / parts.max(1) as f64;
        Budget::steps(steps as u64)
            .with_deadline(Instant::now() + self.timeout.map_or(BACKSTOP, Duration::from_secs_f64))
    }
}
