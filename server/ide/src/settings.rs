//! What a user can set.

use std::collections::HashMap;
use std::time::Duration;

use serde::Deserialize;
use serde_json::Value;

use crate::{Code, Severity};

/// Chosen so that the steps of one second take a little less than that on a modest machine.
const STEPS_PER_SECOND: f64 = 40e6;
const DEFAULT_SECONDS: f64 = 2.0;
/// Without a timeout from the user, the clock only stops what the steps somehow did not.
pub(crate) const BACKSTOP: Duration = Duration::from_secs(60);
/// A week.
const MAX_SECONDS: f64 = 604_800.0;

const SECTION: &str = "sentential";
const TIMEOUT: &str = "timeout";
const HINTS: &str = "inlayHints";
const SEVERITY: &str = "severity";

/// What a user can set: the severities, the timeout and the inlay hints.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// `None` turns a code off.
    severities: HashMap<Code, Option<Severity>>,
    timeout: Option<f64>,
    pub(crate) hints: Hints,
}

/// Which inlay hints are shown.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Hints {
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
    /// The defaults, but each search may take so many seconds. Nothing unless that is positive and at most a week.
    pub fn with_timeout(seconds: f64) -> Option<Self> {
        Self::is_valid_timeout(seconds).then(|| Self { timeout: Some(seconds), ..Self::default() })
    }

    fn is_valid_timeout(seconds: f64) -> bool {
        seconds > 0.0 && seconds <= MAX_SECONDS
    }

    /// Whether the JSON says anything of these settings. Editors also announce changes to those of other programs.
    pub fn are_in(json: &Value) -> bool {
        [SECTION, TIMEOUT, HINTS, SEVERITY].iter().any(|key| json.get(key).is_some())
    }

    /// The settings, with or without a `sentential` object around them, and a complaint about each that was skipped.
    pub fn from_json(json: &Value) -> (Self, Vec<String>) {
        let json = json.get(SECTION).unwrap_or(json);
        let (mut settings, mut complaints) = (Self::default(), Vec::new());
        match &json[TIMEOUT] {
            Value::Null => {}
            value => match value.as_f64().filter(|&seconds| Self::is_valid_timeout(seconds)) {
                Some(seconds) => settings.timeout = Some(seconds),
                None => {
                    complaints.push(format!("`sentential.timeout` must be a positive number of seconds, not {value}."))
                }
            },
        }
        match Option::<Hints>::deserialize(&json[HINTS]) {
            Ok(hints) => settings.hints = hints.unwrap_or_default(),
            Err(error) => complaints.push(format!("`sentential.inlayHints` is not understood: {error}.")),
        }
        for (name, value) in json[SEVERITY].as_object().into_iter().flatten() {
            let severity = value.as_str().and_then(Severity::named);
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

    /// The steps of one search.
    pub fn steps(&self) -> u64 {
        (self.timeout.unwrap_or(DEFAULT_SECONDS) * STEPS_PER_SECOND) as u64
    }

    /// The time after which a search should be stopped, though it has steps left.
    pub fn time_limit(&self) -> Duration {
        self.timeout.map_or(BACKSTOP, Duration::from_secs_f64)
    }

    /// Whether both ask for the same inlay hints.
    pub fn has_same_hints(&self, other: &Self) -> bool {
        self.hints == other.hints
    }

    /// The severity of a code that is on unless the user has turned it off.
    pub(crate) fn severity(&self, code: Code) -> Option<Severity> {
        self.severity_or(code, Some(code.default_severity()))
    }

    /// Whether the user has given the code a severity, or turned it off.
    pub(crate) fn has_severity(&self, code: Code) -> bool {
        self.severities.contains_key(&code)
    }

    /// The severity that the user has given the code, or else this one. `None` is off.
    pub(crate) fn severity_or(&self, code: Code, default: Option<Severity>) -> Option<Severity> {
        self.severities.get(&code).copied().unwrap_or(default)
    }
}
