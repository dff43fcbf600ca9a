function wptsim_add_scheme(file, name, design)
%WPTSIM_ADD_SCHEME  Stores a scheme of your own in a result, or replaces the one of that name.
%   wptsim_add_scheme('power.h5', 'mine', @my_function)
%
%   The function is called with each problem of WPTSIM_PROBLEMS. It returns [] if it failed, or a
%   struct with duration (N fractions of the block) and either beams (M x N, in sqrt(W), one for each
%   slot) or covariance_w (M x M x N). `wptsim add` checks the schedules, and scores them on the true
%   channels. After an error the result is as it was.

problems = wptsim_problems(file);
points = struct('duration', {}, 'covariance_w', {});
point_of = [problems.point_index] + 1;
for p = 1:point_of(end)
    draws = problems(point_of == p);
    M = draws(1).point.antennas;
    duration = zeros(1, numel(draws));
    covariance_w = zeros(M, M, 1, numel(draws));
    for r = 1:numel(draws) % a longer schedule gives the others empty slots
        [times, S] = schedule_of(design, draws(r));
        duration(1:numel(times), r) = times;
        covariance_w(:, :, 1:numel(times), r) = S;
    end
    points(p) = struct('duration', duration, 'covariance_w', covariance_w);
    fprintf('%s: %d of %d points\n', name, p, point_of(end));
end

schedules = [tempname() '.mat'];
save(schedules, 'points', '-v7');
try
    fprintf('%s', wptsim('add', ['--scheme=' char(name)], '--schedules', schedules, '--', file));
catch cause % they may have taken hours
    error('wptsim:refused', '%s\nThe schedules are kept in %s.', cause.message, schedules);
end
delete(schedules);
end

function [duration, S] = schedule_of(design, problem)
try
    [duration, S] = as_covariances(design(problem), problem.point.antennas);
catch cause
    where = sprintf('at %s, realization %d: ', problem.point_name, problem.realization);
    error(struct('identifier', 'wptsim:scheme', 'message', [where cause.message], 'stack', cause.stack));
end
end

function [duration, S] = as_covariances(schedule, M)
if isempty(schedule)
    duration = NaN;
    S = zeros(M);
    return
end
if ~isfield(schedule, 'duration') || sum(isfield(schedule, {'beams', 'covariance_w'})) ~= 1
    error('a schedule is a struct with duration, and either beams or covariance_w');
end
duration = schedule.duration(:);
N = numel(duration);
if isfield(schedule, 'beams')
    validateattributes(schedule.beams, {'numeric'}, {'2d', 'size', [M N]}, '', 'beams');
    S = reshape(schedule.beams, M, 1, N) .* conj(reshape(schedule.beams, 1, M, N));
else
    S = schedule.covariance_w;
    if ~isequal(size(S, 1:4), [M M N 1])
        error('covariance_w must be %d x %d x %d, for the antennas and the durations', M, M, N);
    end
end
end
