//! `help`: the list of commands, a page for each, and a few topics.

use serde_json::{Value as Json, json};

use super::{Command, GROUPS, Group};
use crate::render::Text;
use crate::session::eval::Context;
use crate::session::suggest::suggesting;
use crate::session::values::{Message, Value};
use crate::syntax::{Call, Error, Result};

pub const GROUP: Group = Group {
    title: "The session",
    commands: &[Command {
        usage: &["help [topic]"],
        summary: "The list of commands, or a page on one",
        details: &[
            "Besides the commands, the topics are `tour`, `syntax`, `programs` and `keys`. At the prompt, `?` is short for `help`.",
        ],
        example: &["help gcd"],
        arguments: 0..=0,
        word: true,
        saved: false,
        ..Command::new("help", help)
    }],
};

/// In a page, a line that starts with two spaces is input, and any other is a paragraph.
const PAGES: [(&str, &str); 4] = [
    ("tour", include_str!("help/tour.txt")),
    ("syntax", include_str!("help/syntax.txt")),
    ("programs", include_str!("help/programs.txt")),
    (
        "keys",
        if cfg!(target_family = "wasm") {
            include_str!("help/keys-in-page.txt")
        } else {
            include_str!("help/keys.txt")
        },
    ),
];

pub fn topics<'a>() -> impl Iterator<Item = &'a str> {
    super::all().map(|command| command.name).chain(PAGES.map(|(name, _)| name))
}

/// The page on a command, a clause's keyword or a topic.
pub fn page(topic: &str) -> Option<Text> {
    let has_clause = |command: &&Command| command.clauses.iter().any(|(keyword, _)| *keyword == topic);
    let topic = match topic {
        "GF" | "Q" => "field",
        "for" | "do" | "if" | "then" | "else" | "end" | "and" | "or" | "function" | "loop" | "range" => "programs",
        "radicals" | "pi" => "sqrt",
        "over" => "factor",
        "ideals" => "ideal",
        "fields" => "field",
        "factoring" => "factor",
        "limits" => "set",
        "poly" | "let" | "in" | "_" => "syntax",
        _ => topic,
    };
    match PAGES.iter().find(|(name, _)| name.eq_ignore_ascii_case(topic)) {
        Some((_, page)) => Some(page.lines().fold(Text::new(), |text, line| match line {
            "" => text.blank(),
            _ if line.starts_with("  ") => text.formula(line),
            _ => text.prose(line),
        })),
        None => super::find(topic).or_else(|| super::all().find(has_clause)).map(command_page),
    }
}

fn help(_: &mut Context, call: &Call) -> Result<Value> {
    let Some(topic) = &call.word else {
        let entries = GROUPS.iter().flat_map(|group| group.commands.iter().map(|command| entry(group, command)));
        return Ok(Message::new("help", overview()).with_keys(json!({ "commands": entries.collect::<Json>() })).into());
    };
    let unknown = || Error::new(format!("there is no help on `{}`", topic.name)).at(topic.span);
    let text =
        page(&topic.name).ok_or_else(|| suggesting(unknown(), &topic.name, topics(), "`help` lists the commands"))?;
    Ok(Message::new("help", text).into())
}

fn overview() -> Text {
    let mut text = Text::new();
    for (index, group) in GROUPS.iter().enumerate() {
        if GROUPS[..index].iter().all(|earlier| earlier.title != group.title) {
            let commands = GROUPS.iter().filter(|other| other.title == group.title).flat_map(|other| other.commands);
            let rows = commands.map(|command| vec![format!("`{:13}`", command.name), command.summary.to_owned()]);
            text = text.heading(group.title).table(rows.collect());
        }
    }
    text.blank().prose(
        "`help factor` explains one command. See also `help tour`, `help syntax`, `help programs` and `help keys`.",
    )
}

fn command_page(command: &Command) -> Text {
    let text = command.usage.iter().fold(Text::new(), |text, usage| text.heading(*usage));
    let text = text.blank().prose(format!("{}.", command.summary));
    let text = command.details.iter().fold(text, |text, paragraph| text.blank().prose(*paragraph));
    command.example.iter().fold(text.blank().heading("Example"), |text, line| text.formula(format!("  {line}")))
}

fn entry(group: &Group, command: &Command) -> Json {
    json!({
        "name": command.name,
        "group": group.title,
        "usage": command.usage,
        "summary": command.summary,
        "details": command.details,
        "example": command.example,
    })
}
