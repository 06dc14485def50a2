use super::{escape, json, Encoded, PathIssue, Place, Route, Value};

/// A `{name}` in a path, or the wildcard `{name*}`.
pub struct Parameter {
    pub name: &'static str,
    pub is_wildcard: bool,
    /// The text between it and the next one.
    after: &'static str,
}

pub fn parameters(route: &Route) -> impl Iterator<Item = Parameter> {
    let pieces = route.path.split('{').skip(1);
    pieces.filter_map(|piece| {
        let (inside, after) = piece.split_once('}')?;
        Some(Parameter {
            name: inside.strip_suffix('*').unwrap_or(inside),
            is_wildcard: inside.ends_with('*'),
            after,
        })
    })
}

/// The route's path, with each parameter replaced by its value.
pub fn path(route: &Route, params: &Value) -> Encoded<String> {
    let mut path = route.path.split('{').next().unwrap_or_default().to_owned();
    for parameter in parameters(route) {
        let text = segments(route, &parameter, params.at(parameter.name));
        path.push_str(&text.map_err(|issue| issue.within(parameter.name))?);
        path.push_str(parameter.after);
    }
    Ok(path)
}

fn segments(route: &Route, parameter: &Parameter, value: &Value) -> Encoded<String> {
    let takes_list = parameter.is_wildcard || route.list_params.contains(&parameter.name);
    let items = match value {
        _ if route.is_json_field(Place::Params, parameter.name, value) => {
            vec![escape(&json::stringify(value)?)]
        }
        Value::List(items) if takes_list => items.iter().map(item).collect::<Encoded<_>>()?,
        _ => vec![item(value)?],
    };
    let text = if parameter.is_wildcard {
        items.join("/").replace("%2F", "/")
    } else {
        items.join(",")
    };
    // A URL resolves dots, escaped or not, so the request would reach another route.
    if text.split('/').any(|each| matches!(each, "" | "." | "..")) {
        return Err(PathIssue::unsendable(&format!("The segment \"{text}\"")));
    }
    Ok(text)
}

fn item(value: &Value) -> Encoded<String> {
    match value {
        Value::Null => Err(PathIssue::unsendable("A missing parameter")),
        _ if value.is_container() => Err(PathIssue::unsendable("An object in a path")),
        _ => Ok(escape(&json::scalar_text(value)?)),
    }
}
