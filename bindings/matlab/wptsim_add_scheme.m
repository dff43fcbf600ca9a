function wptsim_add_scheme(file, name, design)
%WPTSIM_ADD_SCHEME  Stores a scheme of your own in a result, or replaces the one of that name.
%   wptsim_add_scheme('power.h5', 'mine', @my_function)
%
%   The function is called with each problem of WPTSIM_PROBLEMS. It returns [] if it failed, or a
%   struct with duration (N fractions of the block) and either beams (M x N, in sqrt(W), one for each
%   slot) or covariance_w (M x M x N). `wptsim add` checks the schedules, and scores them on the true
%   channels. After an error the result is as it was, and the message says where the schedules
%   computed so far are kept.

validateattributes(name, {'char', 'string'}, {'nonempty'}, 'wptsim_add_scheme', 'name');
validateattributes(design, {'function_handle'}, {}, 'wptsim_add_scheme', 'design');
scheme = ['--scheme=' char(name)];
[~] = wptsim('add', scheme, '--dry-run', '--', file);

[points, computed, stopped_by] = compute(wptsim_problems(file), name, design);
if ~isempty(stopped_by)
    if computed > 0
        stopped_by.message = sprintf('%s\n%d schedules were computed, and the rest count as failed. %s', ...
                                     stopped_by.message, computed, where_kept(points, save_points(points)));
    end
    error(stopped_by);
end
schedules = save_points(points);
if isempty(schedules)
    error('wptsim:unsaved', 'The schedules cannot be saved: the disk is full, or they exceed 2 GB. %s', ...
          where_kept(points, schedules));
end
try
    fprintf('%s', wptsim('add', scheme, '--schedules', schedules, '--', file));
catch cause % they may have taken hours
    error('wptsim:refused', '%s\n%s', cause.message, where_kept(points, schedules));
end
delete(schedules);
end

function [points, computed, stopped_by] = compute(problems, name, design)
% After the function has raised an error, the rest of the problems count as failed.
[points, computed, stopped_by] = deal([], 0, []);
point_of = [problems.point_index] + 1;
for p = 1:point_of(end)
    draws = problems(point_of == p);
    M = draws(1).point.antennas;
    [duration, beams, covariance_w] = deal(cell(size(draws)));
    for r = 1:numel(draws)
        [duration{r}, beams{r}, covariance_w{r}] = read_schedule([], M);
        if ~isempty(stopped_by)
            continue
        end
        try
            [duration{r}, beams{r}, covariance_w{r}] = read_schedule(design(draws(r)), M);
            computed = computed + ~any(isnan(duration{r}));
        catch cause
            where = sprintf('at %s, realization %d: ', draws(r).point_name, draws(r).realization);
            stopped_by = struct('identifier', 'wptsim:scheme', 'message', [where cause.message], 'stack', cause.stack);
        end
    end
    points = [points, as_point(duration, beams, covariance_w, M, [draws.problem_id])]; %#ok<AGROW>
    if isempty(stopped_by)
        fprintf('%s: %d of %d points\n', name, p, point_of(end));
    end
end
end

function point = as_point(duration, beams, covariance_w, M, problem_id)
% Shorter schedules get empty slots. Beams stay beams, which are M times smaller, if all are beams.
[N, R] = deal(max(cellfun(@numel, duration)), numel(duration));
point = struct('duration', zeros(N, R), 'beams', [], 'covariance_w', [], 'problem_id', problem_id);
as_beams = all(cellfun(@isempty, covariance_w));
slots = zeros(M, M^~as_beams, N, R);
for r = 1:R
    n = numel(duration{r});
    point.duration(1:n, r) = duration{r};
    if as_beams
        slots(:, 1, 1:n, r) = reshape(beams{r}, M, 1, n);
    elseif isempty(covariance_w{r})
        slots(:, :, 1:n, r) = reshape(beams{r}, M, 1, n) .* conj(reshape(beams{r}, 1, M, n));
    else
        slots(:, :, 1:n, r) = covariance_w{r};
    end
end
if as_beams
    point.beams = reshape(slots, M, N, R);
else
    point.covariance_w = slots;
end
end

function file = save_points(points)
% The file's name, or '' if it does not hold them: save may skip a variable with only a warning.
file = [tempname() '.mat'];
about = whos('points');
formats = {'-v7', '-v7.3'};
try
    save(file, 'points', formats{1 + (about.bytes >= 2e9)});
    saved = load(file);
    assert(isequaln(saved.points, points));
catch
    if isfile(file)
        delete(file);
    end
    file = '';
end
end

function sentence = where_kept(points, file)
sentence = sprintf('The schedules are kept in %s.', file);
if isempty(file)
    assignin('base', 'wptsim_points', points);
    sentence = 'They are kept in the variable wptsim_points of the base workspace.';
end
end
