//! Dates as they travel, in milliseconds since the epoch.

use super::patterns;

const DAY: i64 = 86_400_000;
/// The range of JavaScript's `Date`, on either side of the epoch.
const FURTHEST: i64 = 100_000_000 * DAY;

const ISO_DATE: &str = concat!(
    r"\A([0-9]{4}|[+-][0-9]{6})-([0-9]{2})-([0-9]{2})",
    r"(?:[Tt ]([0-9]{2}):([0-9]{2})(?::([0-9]{2})(?:\.([0-9]+))?)?",
    r"(?:[Zz]|([+-])([0-9]{2}):?([0-9]{2}))?)?\z",
);

/// The instant that an ISO 8601 string names, if the server revives it.
pub fn revive(text: &str) -> Option<i64> {
    let groups = patterns::compiled(ISO_DATE)?.captures(text)?;
    let group = |index| groups.get(index).map_or("", |found| found.as_str());
    let field = |index| group(index).parse::<i64>().unwrap_or(0);
    let [year, month, day, hour, minute, second] = [1, 2, 3, 4, 5, 6].map(field);
    let milliseconds: i64 = format!("{:0<3.3}", group(7)).parse().ok()?;
    let time = ((hour * 60 + minute) * 60 + second) * 1000 + milliseconds;
    let sign = if group(8) == "-" { -1 } else { 1 };
    let offset = sign * (field(9) * 60 + field(10)) * 60_000;

    let is_day = group(1) != "-000000" && exists(year, month, day);
    let is_time = minute < 60 && second < 60 && time <= DAY && field(9) < 24 && field(10) < 60;
    let instant = days_until(year, month, day) * DAY + time - offset;
    (is_day && is_time && instant.abs() <= FURTHEST).then_some(instant)
}

/// JavaScript's `toISOString`. None for an instant outside its range.
pub fn iso_text(instant: f64) -> Option<String> {
    let instant = (instant.abs() <= FURTHEST as f64).then_some(instant as i64)?;
    let (days, time) = (instant.div_euclid(DAY), instant.rem_euclid(DAY));
    let about = 1970 + (days * 400).div_euclid(146_097);
    let year = (about - 1..=about + 1).rfind(|year| days_until(*year, 1, 1) <= days)?;
    let month = (1..=12).rfind(|month| days_until(year, *month, 1) <= days)?;
    let day = days - days_until(year, month, 1) + 1;
    let year = match year {
        0..=9999 => format!("{year:04}"),
        _ => format!("{year:+07}"),
    };
    let (hour, minute, second) = (time / 3_600_000, time / 60_000 % 60, time / 1000 % 60);
    let clock = format!("{hour:02}:{minute:02}:{second:02}.{:03}", time % 1000);
    Some(format!("{year}-{month:02}-{day:02}T{clock}Z"))
}

/// Whether the day of an ISO 8601 string is in its month or its year.
pub fn has_existing_day(text: &str) -> Option<bool> {
    let fields = |source| {
        let groups = patterns::compiled(source)?.captures(text);
        Some([1, 2, 3].map(|index| groups.as_ref()?.get(index).map(|found| found.as_str())))
    };
    let number = |field: Option<&str>| match field {
        None | Some("") => Some(0),
        Some(digits) => digits.parse::<i64>().ok(),
    };
    if let [year, day @ Some(_), _] = fields(r"\A([0-9]{4})-?([0-9]{3})(?:[ T]|\z)")? {
        return Some(number(day)? < 366 || exists(number(year)?, 2, 29));
    }
    let [year, month, day] = fields(r"([0-9]{4})-?([0-9]{2})?-?([0-9]*)")?.map(number);
    // A day past 99 rolls over into a month that may be the same one of a later year.
    let (year, month, day) = (year?, month?, day.filter(|day| *day < 100)?);
    // The library reads a year below 100 as one of this or the last century.
    Some(month == 0 || day == 0 || (year >= 100 && exists(year, month, day)))
}

fn exists(year: i64, month: i64, day: i64) -> bool {
    let is_in_month = days_until(year, month, day) < days_until(year, month + 1, 1);
    (1..=12).contains(&month) && day >= 1 && is_in_month
}

/// The days from the epoch to a date. A year is counted from March, so that a leap day ends it.
fn days_until(year: i64, month: i64, day: i64) -> i64 {
    let year = year + (month - 3).div_euclid(12);
    let day_of_year = (153 * (month - 3).rem_euclid(12) + 2) / 5 + day - 1;
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + day_of_year - 719_468
}
