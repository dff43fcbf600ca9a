function wptsim_host
%WPTSIM_HOST  What the program starts to call a [scheme]'s function; see docs/own-scheme.md.
%   Problems arrive on descriptor 3 and answers leave on 4, so the function may print freely. Both
%   are opened for each line, since it may also close all files.

[folder, name] = fileparts(getenv('WPTSIM_SCHEME'));
addpath(folder);
if exist('OCTAVE_VERSION', 'builtin')
    crash_dumps_octave_core(false);
    ignore_function_time_stamp('all'); % an edit must not take effect in the middle of a run
end
send('ready');
line = receive();
while ischar(line)
    try
        reply = answer(name, decode_problem(line));
    catch cause
        reply = describe(cause, name);
    end
    send(reply);
    line = receive();
end
end

function line = receive
file = fopen('/dev/fd/3', 'r');
line = '';
while ischar(line) && isempty(line)
    line = fgetl(file);
end
fclose(file);
end

function send(line)
file = fopen('/dev/fd/4', 'w');
fwrite(file, [line newline]);
fclose(file);
end

function reply = answer(name, problem)
seed_generators(problem.seed);
if nargin(name) == 1
    given = feval(name, problem);
else
    given = feval(name, problem, problem.parameters);
end
M = size(problem.channels, 2);
[duration, beams, covariance_w] = read_schedule(given, M);
N = numel(duration);
if isempty(given)
    reply = '{"error":"the function returned no schedule"}';
elseif ~all(isfinite([duration; beams(:); covariance_w(:)]))
    reply = '{"error":"the schedule holds a number that is not finite"}';
elseif isempty(covariance_w)
    reply = encode(duration, 'beams', beams, list_of(list_of('%.17g', M), N));
else
    reply = encode(duration, 'covariance_w', permute(covariance_w, [2 1 3]), ...
                   list_of(list_of(list_of('%.17g', M), M), N));
end
end

function seed_generators(seed)
if exist('OCTAVE_VERSION', 'builtin') % its rng is slow
    rand('state', seed);
    randn('state', [seed 1]);
else
    rng(seed);
end
end

% jsonencode would drop digits, and axes of length 1.
function reply = encode(duration, form, values, layout)
reply = sprintf(['{"duration":' list_of('%.17g', numel(duration)) ',"' form '":{"re":' layout ...
                 ',"im":' layout '}}'], duration, real(values), imag(values));
end

function layout = list_of(item, count)
items = [item ','].';
items = items(:, ones(1, count));
layout = ['[' reshape(items(1:end - 1), 1, []) ']'];
end

function reply = describe(cause, name)
place = '';
traceback = sprintf('error: %s\n', cause.message);
for frame = reshape(cause.stack, 1, [])
    [~, file] = fileparts(frame.file);
    if isempty(place) && strcmp(file, name)
        place = sprintf('%s.m:%d: ', name, frame.line);
    end
    if ~strcmp(file, mfilename)
        traceback = sprintf('%s  in %s, at %s:%d\n', traceback, frame.name, frame.file, frame.line);
    end
end
reply = jsonencode(struct('error', [place cause.message], 'traceback', traceback));
end
