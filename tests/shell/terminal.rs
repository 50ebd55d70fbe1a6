//! The prompt and the demo, on a pseudo-terminal.

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::command_line::ENDLESS;
use crate::run::{Folder, assert_holds};

/// The editor asks for bracketed paste just before each prompt.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(folder: &Folder, args: &[&str], columns: u32, colour: bool) -> Terminal {
        Terminal::running(folder, &format!("stty cols {columns} rows 40; exec \"$0\" \"$@\""), args, colour)
    }

    fn running(folder: &Folder, script: &str, args: &[&str], colour: bool) -> Terminal {
        let mut command = folder.in_shell(script, args);
        command.env("TERM", "xterm").env("NO_COLOR", if colour { "" } else { "1" });
        Terminal(spawn_command(command, Some(60_000)).unwrap())
    }

    fn at_prompt(folder: &Folder, columns: u32, colour: bool) -> Terminal {
        let mut terminal = Terminal::open(folder, &[], columns, colour);
        terminal.until(READY);
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    /// What is printed before `text`.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap().replace('\r', "")
    }

    /// What is printed between entering a line and the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        self.press(keys).press("\r").until("\x1b[?2004l");
        self.until(READY).trim().to_owned()
    }

    fn status(mut self) -> i32 {
        self.0.exp_eof().unwrap();
        match self.0.process().wait().unwrap() {
            WaitStatus::Exited(_, status) => status,
            WaitStatus::Signaled(_, signal, _) => 128 + signal as i32,
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn statements_continue_and_can_be_pasted() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, 80, false);
    assert_eq!(terminal.enter("f = (y +"), "");
    terminal.until(".. ");
    assert_eq!(terminal.enter("1)^2"), "f = y^2 + 2*y + 1");
    assert_eq!(terminal.enter("\x1b[200~>> g = _ -\r\t1\r>> factor g\x1b[201~"), "g = y^2 + 2*y\ny * (y + 2)");
    // A terminal that does not mark a paste just sends the keys.
    terminal.press("h = g +\r\t1\rh - g\r").until("h = y^2 + 2*y + 1");
    terminal.until("\n1\r\n");
    assert_holds(&terminal.enter("facter g"), "did you mean `factor`?");
    terminal.press("\x04");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn the_prompt_waits_for_the_end_of_a_loop() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, 80, false);
    assert_eq!([terminal.enter("for n in 1..3 do"), terminal.enter("print n^2")], ["", ""]);
    assert_eq!(terminal.enter("end"), "1\n4\n9");
}

#[test]
fn tab_completes_and_history_persists() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(folder.write("notes/first.adj", "quartic = y^4 + 1"), 80, false);
    assert_holds(&terminal.enter("loa\t \"no\tf\t"), "loaded 1 statement from notes/first.adj");
    assert_eq!(terminal.enter("irred\t quar\t"), "true");
    assert_eq!(terminal.enter("6*7"), "42");
    terminal.press("quit\r");
    assert_eq!(terminal.status(), 0);
    assert_eq!(Terminal::at_prompt(&folder, 80, false).enter("\x1b[A\x1b[A"), "42");
}

#[test]
fn typing_is_highlighted_and_hinted() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, 80, true);
    terminal.press("gcd(").until("\x1b[35mgcd\x1b[0m(\x1b[2mf, g, ...)");
    terminal.press("y, 2)").until("\x1b[1;4m(\x1b[0my, \x1b[36m2\x1b[0m\x1b[1;4m)");
}

#[test]
fn long_work_shows_progress_and_ctrl_c_keeps_the_session() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, 80, false);
    terminal.enter("f = y + 1");
    terminal.press(ENDLESS).press("\r").until("(Ctrl-C stops)");
    assert_holds(&terminal.press("\x03").until(READY), "error: interrupted");
    terminal.press("half typed\x03").until(READY);
    assert_eq!(terminal.enter("_*f"), "y^2 + 2*y + 1");

    let mut script = Terminal::open(&folder, &["-e", ENDLESS], 80, false);
    script.until("(Ctrl-C stops)");
    script.press("\x03");
    assert_eq!(script.status(), 130);
}

#[test]
fn a_narrow_terminal_gets_short_lines_and_a_way_to_see_everything() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, 40, false);
    for statement in ["(y^300 - 1)*(y + 1)^20", "help factor", "help", "matrix y mod y^50 - 2", "quo(y^900 - 1, y - 1)"]
    {
        let shown = terminal.enter(statement);
        let fits = |line: &str| line.chars().count() <= 40 || line.starts_with("  field");
        assert!(shown.lines().all(fits) && !shown.contains('\x1b'), "{shown}");
        assert_eq!(shown.contains("`show _`"), statement.starts_with(['m', 'q']), "{shown}");
    }
    let whole = terminal.enter("show _");
    assert_eq!(whole.matches('+').count(), 899);
    assert_eq!(crate::run::value(&format!("{whole} == quo(y^900 - 1, y - 1)")), "true");
}

#[test]
fn a_demo_waits_and_lets_the_lecturer_step_out() {
    let folder = Folder::new();
    folder.write("demo.adj", "# We begin.\nf = y + 1\n# Now square.\nf^2\nf^3");
    let mut terminal = Terminal::open(&folder, &["--demo", "demo.adj"], 80, false);
    assert_holds(&terminal.until(">> f = y + 1"), "We begin.");
    assert_holds(&terminal.press(" ").until(">> f^2"), "f = y + 1\nNow square.");
    assert!(!terminal.press("i").until(READY).contains("y^2"));
    assert_eq!(terminal.enter("f - 1"), "y");
    terminal.press("resume\r").until(">> f^2");
    assert_holds(&terminal.press(" ").until(">> f^3"), "y^2 + 2*y + 1");
    terminal.press("q");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn a_demo_goes_on_only_by_its_keys_and_can_look_back() {
    let folder = Folder::new();
    folder.write("demo.adj", "n = 40\n# Count.\nn = n + 1\nn + 1\n0");
    let mut terminal = Terminal::open(&folder, &["--demo", "demo.adj"], 80, false);
    terminal.press("\x1b[D \x1b[6~").until(">> n + 1");
    let ignored = terminal.press("x\t\x1b\x1b\x1b[15~\x1b[D").until("(step 2 again)");
    assert!(ignored.contains("goes back") && !ignored.contains("42"), "{ignored}");
    assert_holds(&terminal.press("\x7f").until("(step 1 again)"), "Count.\n>> n = n + 1\nn = 41\n");
    assert_holds(&terminal.press("\r\x1b[C").until(">> n + 1"), "n = 41");
    assert_holds(&terminal.press(" ").until(">> 0"), "42");
}

#[test]
fn a_demo_pauses_between_the_rounds_of_an_explanation() {
    let folder = Folder::new();
    folder.write("explain.adj", "explain factor y^2 - 1").write("load.adj", "load \"explain.adj\"");
    for script in ["explain.adj", "load.adj"] {
        let mut terminal = Terminal::open(&folder, &["--demo", script], 80, false);
        terminal.until(">> ");
        for heading in ["To factor", "Round 1"] {
            let step = terminal.press(" ").until("Space goes on)");
            assert!(step.contains(heading) && !step.contains("Result"), "{step}");
        }
        terminal.press(" ").until("Result");
        assert_eq!(terminal.status(), 0);
    }
}

#[test]
fn at_80_columns_hints_wrap_and_matrices_keep_their_headings() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, 80, false);
    let error = terminal.enter("assert (x + y)^5 == (x - y)^5");
    assert!(error.lines().all(|line| line.len() < 80), "{error}");
    assert_holds(&error, "\n      side is `x^5 - 5*x^4*y + 10*x^3*y^2 - 10*x^2*y^3 + 5*x*y^4 - y^5`");
    terminal.enter("field K = Q[x1,x2]/<x1^2 + 1, x2^2 + x1>");
    let matrix = terminal.enter("matrix x1 + y mod y^3 - x2");
    assert!(matrix.lines().all(|line| line.len() <= 80), "{matrix}");
    let headings: Vec<_> = matrix.lines().skip(1).take(3).map(|line| line.split_whitespace().last().unwrap()).collect();
    assert_eq!(headings, ["x1*", "x2*", "y^2"], "{matrix}");
}

#[test]
fn history_opens_whole_from_either_format_and_with_a_stray_byte() {
    let files: [&[u8]; 3] = [b"6*7\n2*3\n", b"#V2\n6*\\n7\n2*3\n", b"#V2\n6*7\n2*3 # caf\xe9\n"];
    for history in files {
        let folder = Folder::new();
        let data = if cfg!(target_os = "macos") { "Library/Application Support/" } else { "" };
        let mut first = Terminal::at_prompt(folder.write(&format!("{data}adjoin/history"), history), 80, false);
        assert_eq!(first.enter("\x1b[A"), "6");
        first.enter("5*5");
        let mut second = Terminal::at_prompt(&folder, 80, false);
        assert_eq!(second.enter("\x1b[A"), "25");
        assert_eq!(second.enter("\x126*"), "42");
    }
}

#[test]
fn being_killed_leaves_the_terminal_as_it_was() {
    let folder = Folder::new();
    let script = "stty -g > before; sh -c 'echo $$ > pid; exec \"$0\"' \"$0\"; echo status $?; stty -g > after";
    let mut terminal = Terminal::running(&folder, script, &[], false);
    terminal.until(READY);
    assert!(folder.in_shell("kill $(cat pid)", &[]).status().unwrap().success());
    assert_holds(&terminal.until("status 143"), "\x1b[?2004l");
    assert_eq!(terminal.status(), 0);
    assert_eq!(folder.read("before"), folder.read("after"));
}

#[test]
fn a_dumb_terminal_keeps_prompts_out_of_redirected_results() {
    let folder = Folder::new();
    let mut terminal = Terminal::running(&folder, "TERM=dumb \"$0\" > results", &[], false);
    terminal.until(">> ");
    terminal.press("6*\r").until(".. ");
    terminal.press("7\rquit\r");
    assert_eq!((terminal.status(), folder.read("results").as_str()), (0, "42\n"));
}
