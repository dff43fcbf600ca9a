function [duration, beams, covariance_w] = read_schedule(schedule, M)
%READ_SCHEDULE  A user's schedule as duration (N x 1), and beams (M x N) or covariance_w (M x M x N).
%   The other form is []. A schedule that is [] has failed, and gets a duration of NaN. The parts may
%   be sparse, as CVX leaves them, or cells with an entry for each slot. A cell of beams may give a
%   slot several columns.

duration = NaN;
beams = zeros(M, 1);
covariance_w = [];
if isempty(schedule)
    return
end
if ~isstruct(schedule) || ~isscalar(schedule) || ~isfield(schedule, 'duration') || ...
        sum(isfield(schedule, {'beams', 'covariance_w'})) ~= 1
    error('a schedule is a struct with duration, and either beams or covariance_w');
end
if isempty(schedule.duration) % as WPTSIM_SOLVE gives a scheme that failed
    return
end
duration = numbers(schedule.duration, 2);
duration = duration(:);
N = numel(duration);
if any(abs(imag(duration)) > 1e-9)
    error('duration must be real');
end
duration = real(duration);

if ~isfield(schedule, 'beams')
    [beams, covariance_w] = deal([], numbers(schedule.covariance_w, 3));
elseif iscell(schedule.beams) && any(cellfun(@(w) size(w, 2) ~= 1, schedule.beams))
    [beams, covariance_w] = deal([], numbers(cellfun(@(w) w * w', schedule.beams, 'UniformOutput', false), 3));
else
    beams = numbers(schedule.beams, 2);
    if ~ismatrix(beams) || any(size(beams) ~= [M N]) % only for its message, since it is slow
        validateattributes(beams, {'numeric'}, {'2d', 'size', [M N]}, '', 'beams');
    end
    return
end
if ~isequal(size(covariance_w, 1:4), [M M N 1])
    error('covariance_w must be %d x %d x %d, for the antennas and the durations', M, M, N);
end
end

function values = numbers(given, slot_axis)
if ~iscell(given)
    values = full(double(given));
    return
end
given = cellfun(@(part) full(double(part)), given, 'UniformOutput', false);
values = cat(slot_axis, given{:});
end
